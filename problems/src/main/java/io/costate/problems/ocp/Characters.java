package io.costate.problems.ocp;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.Locale;

/** Text as editors save it and as people paste it from papers. */
final class Characters {
    private static final int INVALID_BYTES = 0xFFFD;
    private static final int BYTE_ORDER_MARK = 0xFEFF;
    private static final int DOS_END_OF_FILE = 0x1A;
    private static final int NEXT_LINE = 0x85;

    private Characters() {}

    /** Decodes a file. Invalid bytes become U+FFFD, which the lexer refuses outside comments. */
    static String decode(byte[] content) {
        String text = new String(content, charset(content));
        return !text.isEmpty() && text.charAt(0) == BYTE_ORDER_MARK ? text.substring(1) : text;
    }

    /** Without a byte-order mark, UTF-16 shows in the zero byte of the first character. */
    private static Charset charset(byte[] content) {
        int first = content.length < 2 ? -1 : content[0] & 0xFF;
        int second = content.length < 2 ? -1 : content[1] & 0xFF;
        if (first == 0 || (first == 0xFE && second == 0xFF)) {
            return UTF_16BE;
        }
        return second == 0 || (first == 0xFF && second == 0xFE) ? UTF_16LE : UTF_8;
    }

    /** Maps a typographic sign to the one on the keyboard. */
    static int plain(int c) {
        return switch (c) {
            case '−', '–', '‐', '‑' -> '-';
            case '′', '’', '‘', '´', 'ʹ', 'ʼ' -> '\'';
            case '×', '·', '⋅', '∙', '∗' -> '*';
            case '÷', '∕' -> '/';
            case '⩽', '≦' -> '≤';
            case '⩾', '≧' -> '≥';
            default -> c;
        };
    }

    static boolean endsLine(int c) {
        if (c < NEXT_LINE) {
            return c == '\n' || c == '\r';
        }
        int type = Character.getType(c);
        return c == NEXT_LINE || type == Character.LINE_SEPARATOR || type == Character.PARAGRAPH_SEPARATOR;
    }

    /** Takes in the non-breaking and the invisible spaces. */
    static boolean isBlank(int c) {
        int type = Character.getType(c);
        return type == Character.SPACE_SEPARATOR
                || type == Character.FORMAT
                || c == '\t'
                || c == '\f'
                || c == DOS_END_OF_FILE;
    }

    static boolean isDigit(int c) {
        return c >= '0' && c <= '9';
    }

    static boolean startsName(int c) {
        return c == '_' || Character.isLetter(c);
    }

    static boolean continuesName(int c) {
        int type = Character.getType(c);
        return startsName(c)
                || Character.isDigit(c)
                || (c >= '₀' && c <= '₉')
                || type == Character.NON_SPACING_MARK
                || type == Character.COMBINING_SPACING_MARK;
    }

    /** Explains a character that has no meaning in a model. */
    static String complaint(int c) {
        if (c == INVALID_BYTES) {
            return "these bytes are not valid text; save the file as UTF-8";
        }
        String code = String.format(Locale.ROOT, "U+%04X", c);
        if (Character.isISOControl(c)) {
            return "unexpected control character " + code + "; save the file as plain text in UTF-8";
        }
        String mend = switch (c) {
            case ';' -> "write one statement a line, with nothing at its end";
            case '%' -> "a comment starts with #";
            case '{', '}' -> "group with ( ) and index with [ ]";
            case '!', '≠' -> "compare with <=, >= or =";
            case '|' -> "write abs(...)";
            case ':' -> "write a range as a..b, and a definition with =";
            case '\\' -> "a statement goes on to the next line after an operator or a comma, or inside brackets";
            case '²', '³' -> "write a power with ^";
            case '∈' -> "write 'in'";
            default -> "remove it, or start a comment with #";
        };
        return "unexpected character '" + Character.toString(c) + "'" + (c < 128 ? "" : " (" + code + ")") + "; "
                + mend;
    }
}
