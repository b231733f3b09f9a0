package io.costate.problems.ocp;

import io.costate.problems.internal.Wording;
import io.costate.problems.ocp.Token.Kind;
import java.util.List;

/** Guesses what was meant where the syntax breaks, often a habit from paper or another language, and gives the mend. */
final class Slips {
    private Slips() {}

    /** For what is found after a complete expression. */
    static String afterValue(Token previous, Token found, Token next) {
        if (found.is(",")) {
            return previous.kind() == Kind.NUMBER && next.kind() == Kind.NUMBER && !next.afterSpace()
                    ? "write decimals with a point, and no separator for thousands"
                    : "write one statement a line";
        }
        if (found.is("'")) {
            return "only a state has a rate; for a second derivative, make the first one a state too";
        }
        if (previous.is("'") && found.is("(")) {
            return "a rate takes no argument; write it as in x' = u";
        }
        if (previous.isWord("if") || found.isWord("if")) {
            return "there are no conditions; use min, max or tanh, or limit a constraint with 'for t in [a, b]'";
        }
        if (found.kind() == Kind.NAME) {
            return strayWord(previous, found, next);
        }
        return found.kind() == Kind.NUMBER || found.is("(")
                ? "an operator is missing before it; a product needs *"
                : "check the brackets and operators before it";
    }

    private static String strayWord(Token previous, Token found, Token next) {
        String product = "an operator is missing before it; a product needs *";
        return switch (found.lowerCase()) {
            case "weight" -> "start the constraint with 'soft', or write * if this is a product";
            case "for" -> "a loop goes at the end of a statement or of sum(...)";
            case "in" -> "write limits as in -1 <= u <= 1, and a horizon as in 'time t in [0, 1]'";
            case "and" -> "write each constraint on a line of its own";
            case "dt" -> previous.is(")") ? "integral(...) needs no dt, and a product needs *" : product;
            default ->
                previous.kind() == Kind.NUMBER && found.afterSpace() && (next.endsStatement() || next.is("/"))
                        ? product + ", and a unit goes in a comment, after #"
                        : product;
        };
    }

    /** For what is found after a name in a declaration. */
    static String inDeclaration(Token name, Token found, String example) {
        if (found.is("=")) {
            return "an unknown has no value; use 'guess " + name.text() + " = ...', a constraint, or a parameter";
        }
        if (found.isComparison() || found.isWord("in")) {
            return "put the limits on a line of their own, as in 0 <= " + name.text() + " <= 1";
        }
        return "list only names, as in '" + example + "'";
    }

    /** For a first word that is no keyword. */
    static String forKeyword(Token word, List<String> keywords) {
        String text = word.lowerCase();
        return switch (text) {
            case "subject" -> "write each constraint on a line of its own, with no heading";
            case "min", "max" -> meant(text + "imize");
            case "states" -> meant("state");
            case "param", "const", "constant" -> meant("parameter");
            case "var", "free" -> meant("variable");
            case "input", "inputs" -> meant("control");
            case "initial", "final" -> "it needs brackets, as in " + text + "(x) = 0";
            case "integer", "binary" -> "there are no integer unknowns; all are real numbers";
            default ->
                Wording.didYouMean(word.text(), keywords)
                        .orElse("known: " + String.join(", ", keywords) + "; a title or a comment starts with #");
        };
    }

    private static String meant(String keyword) {
        return "did you mean '" + keyword + "'?";
    }
}
