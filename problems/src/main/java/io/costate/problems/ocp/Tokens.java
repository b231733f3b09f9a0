package io.costate.problems.ocp;

import io.costate.problems.internal.Limit;
import io.costate.problems.internal.Wording;
import io.costate.problems.ocp.Token.Kind;
import io.costate.spi.InputException;
import java.util.ArrayList;
import java.util.List;

/** A cursor on the tokens of the current statement. */
final class Tokens {
    private static final int MOST_QUOTED = 201;

    private final Lexer lexer;
    private final List<Token> statement = new ArrayList<>();
    private int position;

    Tokens(Lexer lexer) {
        this.lexer = lexer;
    }

    /** Forgets the statement before, and tells whether there is another. */
    boolean startStatement() {
        statement.clear();
        position = 0;
        return peek().kind() != Kind.END_OF_FILE;
    }

    Token peek() {
        return peek(0);
    }

    Token peek(int ahead) {
        while (statement.size() <= position + ahead) {
            statement.add(lexer.next());
            Limit.STATEMENT_TOKENS.check(statement.size(), statement.get(0).place());
        }
        return statement.get(position + ahead);
    }

    Token take() {
        Token token = peek();
        position++;
        return token;
    }

    boolean accept(String sign) {
        boolean found = peek().is(sign);
        position += found ? 1 : 0;
        return found;
    }

    /** Takes a sign or a keyword. {@code example} shows the right form if it is missing. */
    void expect(String text, String example) {
        if (!peek().is(text) && !peek().isWord(text)) {
            throw unexpected("'" + text + "'", "write it as in '" + example + "'");
        }
        position++;
    }

    Token name(String example) {
        if (peek().isName()) {
            return take();
        }
        throw peek().kind() == Kind.NAME
                ? peek().error(peek().describe() + " is reserved; choose another name")
                : unexpected("a name", "write it as in '" + example + "'");
    }

    /** Takes a word that has a meaning at just this point of a statement, if it is there. */
    boolean acceptWord(String word) {
        boolean found = peek().isWord(word);
        position += found ? 1 : 0;
        return found;
    }

    /** Tells whether the statement has a loop with this index. */
    boolean loopsOver(String name) {
        for (int ahead = 0; !peek(ahead).endsStatement(); ahead++) {
            if (peek(ahead).isWord("for") && peek(ahead + 1).text().equals(name)) {
                return true;
            }
        }
        return false;
    }

    /** Takes the bracket that matches this one. */
    void close(Token open) {
        String closing = open.is("(") ? ")" : "]";
        if (accept(closing)) {
            return;
        }
        // An open bracket swallows the next lines, so the fault is better shown where it opens.
        boolean onLaterLine = peek().place().line() > previous().place().line();
        if (peek().endsStatement() || onLaterLine || (peek().isComparison() && spansLines(open))) {
            throw open.error(open.describe() + " is never closed; add '" + closing + "'");
        }
        throw unexpectedAfterValue("'" + closing + "'");
    }

    /** Refuses what follows a complete expression, and names the likely slip. */
    InputException unexpectedAfterValue(String expected) {
        Token found = peek();
        // Looking further would let a later fault hide this one.
        boolean needsNext =
                previous().kind() == Kind.NUMBER && (found.is(",") || (found.isName() && found.afterSpace()));
        return unexpected(expected, Slips.afterValue(previous(), found, needsNext ? peek(1) : found));
    }

    InputException unexpected(String expected, String mend) {
        Token found = peek();
        // After a trailing operator, the end of the file is lines away from the fault.
        Token blamed = found.kind() == Kind.END_OF_FILE && position > 0 ? previous() : found;
        return blamed.error("expected " + expected + " but found " + found.describe() + "; " + mend);
    }

    int position() {
        return position;
    }

    /** Returns what was written from a position up to here, on one line and without comments. */
    String textFrom(int start) {
        StringBuilder text = new StringBuilder();
        for (int i = start; i < Math.min(position, start + MOST_QUOTED); i++) {
            Token token = statement.get(i);
            text.append(i > start && token.afterSpace() ? " " : "").append(token.text());
        }
        return Wording.shortened(text.toString());
    }

    private boolean spansLines(Token open) {
        return peek().place().line() > open.place().line();
    }

    private Token previous() {
        return statement.get(position - 1);
    }
}
