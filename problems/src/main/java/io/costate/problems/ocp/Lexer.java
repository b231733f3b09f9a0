package io.costate.problems.ocp;

import io.costate.problems.internal.Limit;
import io.costate.problems.internal.Text;
import io.costate.problems.ocp.Token.Kind;
import io.costate.spi.InputException;
import io.costate.spi.problem.Location;
import java.text.Normalizer;
import java.util.regex.Pattern;

/** Cuts text into tokens on demand. A line break is a token only where it ends a statement. */
final class Lexer {
    private static final int END = -1;
    /** A small number that is pasted from a paper, as in 2×10−3, would be read as a difference. */
    private static final Pattern FLATTENED_POWER = Pattern.compile("[×·⋅]\\h?10[-−–]\\d");

    private final String source;
    private final String text;
    private int position;
    private int line = 1;
    private int column = 1;
    private int openBrackets;
    /** Whether the last token can be the last of a statement. */
    private boolean mayEnd;

    Lexer(String source, String text) {
        this.source = source;
        this.text = text;
    }

    Token next() {
        int before = position;
        skipSpace();
        boolean afterSpace = position > before;
        Location place = new Location(source, line, column);
        int c = peek();
        if (c == END || c == '\n') {
            mayEnd = false;
            return new Token(c == END ? Kind.END_OF_FILE : Kind.END_OF_LINE, "", place, afterSpace);
        }
        if (Characters.isDigit(c) || (c == '.' && Characters.isDigit(ahead(1)))) {
            mayEnd = true;
            return new Token(Kind.NUMBER, number(), place, afterSpace);
        }
        if (c == '"') {
            mayEnd = true;
            return new Token(Kind.TEXT, quoted(place), place, afterSpace);
        }
        Token token = Characters.startsName(c)
                ? new Token(Kind.NAME, name(place), place, afterSpace)
                : new Token(Kind.SIGN, sign(place), place, afterSpace);
        boolean closes = token.is(")") || token.is("]");
        if (token.is("(") || token.is("[")) {
            openBrackets++;
        } else if (closes && openBrackets > 0) {
            openBrackets--;
        }
        mayEnd = token.isName() || closes || token.is("'");
        return token;
    }

    /** Skips blanks, comments, and the line breaks that do not end a statement. */
    private void skipSpace() {
        boolean inComment = false;
        for (int c = peek(); c != END; c = peek()) {
            if (c == '\n') {
                if (mayEnd && openBrackets == 0) {
                    return;
                }
                position++;
                line++;
                column = 1;
                inComment = false;
            } else if (inComment || startsComment(c) || Text.isBlank(c)) {
                inComment |= startsComment(c);
                advance();
            } else {
                return;
            }
        }
    }

    /** The fence around a model that was copied from Markdown counts as one too. */
    private boolean startsComment(int c) {
        return c == '#' || (column == 1 && text.startsWith(Text.FENCE, position));
    }

    private String name(Location place) {
        int start = position;
        boolean isAscii = true;
        while (Characters.continuesName(peek())) {
            isAscii &= peek() < 128;
            advance();
        }
        Limit.NAME_LENGTH.check(position - start, place);
        String name = text.substring(start, position);
        // An accented letter is the same name whether it is saved as one character or as two.
        return isAscii ? name : Normalizer.normalize(name, Normalizer.Form.NFC);
    }

    private String quoted(Location place) {
        advance();
        int start = position;
        while (!accept('"')) {
            if (peek() == END || peek() == '\n') {
                throw new InputException(place, "this quote is never closed; add \" on the same line");
            }
            if (peek() == Text.UNKNOWN || Character.isISOControl(peek())) {
                throw new InputException(new Location(source, line, column), Characters.complaint(peek()));
            }
            advance();
        }
        Limit.NAME_LENGTH.check(position - 1 - start, place);
        return text.substring(start, position - 1);
    }

    private String number() {
        StringBuilder number = new StringBuilder();
        digits(number);
        // In 1..n the points belong to the range.
        if (peek() == '.' && ahead(1) != '.') {
            number.append((char) advance());
            digits(number);
        }
        int signLength = ahead(1) == '+' || ahead(1) == '-' ? 1 : 0;
        if ((peek() == 'e' || peek() == 'E') && Characters.isDigit(ahead(1 + signLength))) {
            number.append((char) advance()).append((char) advance());
            digits(number);
        }
        return number.toString();
    }

    private void digits(StringBuilder number) {
        while (Characters.isDigit(peek())) {
            number.append((char) advance());
        }
    }

    private String sign(Location place) {
        if (peek() == '*'
                && FLATTENED_POWER.matcher(text).region(position, text.length()).lookingAt()) {
            throw new InputException(
                    place, "this looks like a power of ten that lost its superscript; write it as in 2e-3, or use *");
        }
        if (peek() == '/' && ahead(1) == '/') {
            throw new InputException(place, "unexpected '//'; a comment starts with #");
        }
        int c = advance();
        switch (c) {
            case '<', '>' -> {
                String sign = c == '<' ? "<=" : ">=";
                if (!accept('=')) {
                    throw new InputException(
                            place, "a strict inequality leaves no optimum on its boundary; write " + sign);
                }
                return sign;
            }
            case '=' -> {
                if (peek() == '<' || peek() == '>') {
                    throw new InputException(place, "the equals sign comes second; write " + (char) peek() + "=");
                }
                accept('=');
                return "=";
            }
            case '.' -> {
                if (!accept('.') || (peek() == '.' && ahead(1) != '.')) {
                    throw new InputException(
                            place, "unexpected '.'; a range has two points, as in 1..n, and a name has none");
                }
                return "..";
            }
            default -> {
                return switch (c) {
                    case '*' -> accept('*') ? "^" : "*";
                    case '≤' -> "<=";
                    case '≥' -> ">=";
                    case '+', '-', '/', '^', '(', ')', '[', ']', ',', '\'' -> String.valueOf((char) c);
                    default -> throw new InputException(place, Characters.complaint(c));
                };
            }
        }
    }

    private boolean accept(char c) {
        boolean found = peek() == c;
        if (found) {
            advance();
        }
        return found;
    }

    private int peek() {
        return ahead(0);
    }

    private int ahead(int offset) {
        return position + offset < text.length() ? Text.plain(text.codePointAt(position + offset)) : END;
    }

    private int advance() {
        int c = peek();
        position += Character.charCount(c);
        column++;
        return c;
    }
}
