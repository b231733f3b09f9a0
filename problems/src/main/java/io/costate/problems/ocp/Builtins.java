package io.costate.problems.ocp;

import io.costate.problems.internal.Wording;
import io.costate.spi.InputException;
import io.costate.spi.expr.Op;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The functions that a model can call. A name before a round bracket is always one, so models may reuse the names. */
final class Builtins {
    static final List<String> FUNCTIONALS = List.of("initial", "final", "integral", "total");

    private static final Map<String, Op> FUNCTIONS = Stream.concat(
                    EnumSet.range(Op.SIN, Op.ABS).stream(), Stream.of(Op.ATAN2, Op.MIN, Op.MAX))
            .collect(Collectors.toUnmodifiableMap(op -> op.name().toLowerCase(Locale.ROOT), op -> op));

    private Builtins() {}

    static Optional<Op> function(Token name) {
        return Optional.ofNullable(FUNCTIONS.get(name.lowerCase()));
    }

    static Op operator(Token sign) {
        return switch (sign.text()) {
            case "+" -> Op.ADD;
            case "-" -> Op.SUBTRACT;
            case "*" -> Op.MULTIPLY;
            case "/" -> Op.DIVIDE;
            default -> Op.POWER;
        };
    }

    static List<String> names() {
        List<String> names = new ArrayList<>(FUNCTIONS.keySet());
        names.addAll(FUNCTIONALS);
        names.add("sum");
        names.sort(null);
        return names;
    }

    static void checkArguments(Node.Call call, int least, boolean takesMore) {
        int count = call.arguments().size();
        if (count < least || (count > least && !takesMore)) {
            String needed = least == 1 ? "1 argument" : least + (takesMore ? " or more" : "") + " arguments";
            String mend = call.token().isWord("integral") ? "; it runs over the whole horizon" : "";
            throw call.token().error(call.token().text() + " takes " + needed + ", not " + count + mend);
        }
    }

    static InputException unknown(Token name, boolean isDeclared) {
        String text = name.text();
        if (isDeclared) {
            return name.error(name.describe() + " is not a function; write " + text + "*(...) for a product, " + text
                    + "[i] for an index, or initial(" + text + ") and final(" + text + ") for the ends");
        }
        String mend = switch (name.lowerCase()) {
            case "ln" -> "the natural logarithm is log";
            case "log10" -> "write log(x)/log(10)";
            case "pow" -> "write a power with ^";
            case "sign", "sgn" -> "use a smooth one, such as tanh(x/0.01)";
            case "terminal", "end" -> "did you mean 'final'?";
            case "int", "integrate" -> "did you mean 'integral'?";
            case "der", "dot", "diff" -> "write a rate as x' = ...";
            default -> Wording.didYouMean(text, names()).orElse("known: " + String.join(", ", names()));
        };
        return name.error("unknown function " + name.describe() + "; " + mend);
    }
}
