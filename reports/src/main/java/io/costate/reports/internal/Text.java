package io.costate.reports.internal;

import java.util.Locale;

/** Makes names and messages safe to show, whatever they hold. */
public final class Text {
    private Text() {}

    /**
     * Spells out, as Java does, what cannot be seen or stored: control characters, line separators, overrides of the
     * direction of writing, halves of surrogate pairs, and the two code points that XML 1.0 forbids.
     */
    public static String visible(String text) {
        if (text.codePoints().noneMatch(Text::isHidden)) {
            return text;
        }
        StringBuilder shown = new StringBuilder();
        text.codePoints().forEach(point -> {
            if (isHidden(point)) {
                shown.append(point == '\n' ? "\\n" : String.format(Locale.ROOT, "\\u%04x", point));
            } else {
                shown.appendCodePoint(point);
            }
        });
        return shown.toString();
    }

    /** Returns text for an element or a quoted attribute of XML or HTML. */
    public static String markup(String text) {
        return visible(text)
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replace("'", "&#39;");
    }

    /** Returns text for the middle of a line of Markdown, or for a cell of its tables. */
    public static String markdown(String text) {
        // The last two alternatives keep an address from becoming a link.
        return visible(text).replaceAll("[\\\\`*_\\[\\]<>|&~$@#]|:(?=//)|(?<=www)\\.", "\\\\$0");
    }

    private static boolean isHidden(int point) {
        return Character.isISOControl(point)
                || (point >= 0x2028 && point <= 0x202e)
                || (point >= 0x2066 && point <= 0x2069)
                || (point >= Character.MIN_SURROGATE && point <= Character.MAX_SURROGATE)
                || point == 0xfffe
                || point == 0xffff;
    }
}
