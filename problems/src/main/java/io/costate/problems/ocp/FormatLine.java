package io.costate.problems.ocp;

/** The statement {@code format N}, by which a model says which version of the language it needs. */
final class FormatLine {
    private static final String KNOWN = "1";

    private FormatLine() {}

    /** Takes the statement if it is one. No other begins with a name and a number, so the word stays free as a name. */
    static boolean accept(Tokens tokens) {
        if (!tokens.peek().isWord("format") || tokens.peek(1).kind() != Token.Kind.NUMBER) {
            return false;
        }
        tokens.take();
        Token version = tokens.take();
        if (!version.text().equals(KNOWN)) {
            throw version.error(
                    version.text().matches("[1-9]\\d*")
                            ? "this model is in format " + version.text() + ", and this release reads format " + KNOWN
                                    + " only; upgrade Costate"
                            : "a format is a whole number, as in 'format " + KNOWN + "'");
        }
        if (!tokens.peek().endsStatement()) {
            throw tokens.unexpected("the end of the statement", "write one statement a line");
        }
        return true;
    }
}
