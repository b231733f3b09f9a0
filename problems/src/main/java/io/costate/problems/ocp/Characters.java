package io.costate.problems.ocp;

import io.costate.problems.internal.Text;
import java.util.Locale;

/** The classes of characters in a model, and what to say about those in none. */
final class Characters {
    private Characters() {}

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
        if (c == Text.UNKNOWN) {
            return Text.UNKNOWN_CAUSE;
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
            case ':' -> "write a range as a..b and a definition with =, and put no colon after a keyword";
            case '°' -> "angles are in radians, as in 30*pi/180, and a unit goes in a comment, after #";
            case '\\' -> "a statement goes on to the next line after an operator or a comma, or inside brackets";
            case '¹', '²', '³', '⁴', '⁻' -> "write a power with ^";
            case '√' -> "write sqrt(...)";
            case '∞' -> "leave out a limit that is infinite";
            case '∫', '∑' -> "write integral(...) or sum(... for i in a..b)";
            case '″' -> "for a second derivative, make the first one a state too";
            case '∈' -> "write 'in'";
            default -> "remove it, or start a comment with #";
        };
        return "unexpected character '" + Character.toString(c) + "'" + (c < 128 ? "" : " (" + code + ")") + "; "
                + mend;
    }
}
