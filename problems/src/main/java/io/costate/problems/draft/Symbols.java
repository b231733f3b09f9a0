package io.costate.problems.draft;

import io.costate.problems.internal.Limit;
import io.costate.problems.internal.Wording;
import io.costate.spi.InputException;
import io.costate.spi.expr.Call;
import io.costate.spi.expr.Expr;
import io.costate.spi.expr.Op;
import io.costate.spi.expr.Tape;
import io.costate.spi.problem.Location;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The symbols of one model, and what a formula makes of them. */
final class Symbols {
    private static final double LARGEST_WHOLE = 1e9;
    /** Lets a quotient such as 0.3/0.1 count as whole. */
    private static final double WHOLE_TOLERANCE = 1e-9;

    private final Map<String, Location> declarations = new HashMap<>();
    private final Map<Expr, Meaning> meanings = new HashMap<>();
    private final Set<Expr> structural = new HashSet<>();
    private long inspectedNodes;

    /** Only a parameter has a value; that of any other symbol is NaN. */
    private record Meaning(Role role, double value) {}

    Expr declare(String name, Role role, Location place) {
        return declare(name, new Meaning(role, Double.NaN), place);
    }

    private Expr declare(String name, Meaning meaning, Location place) {
        if (name.isBlank()) {
            throw new InputException(place, "a name cannot be blank");
        }
        // Functionals are named by their text, which is cut short and so may repeat.
        Location first = meaning.role() == Role.FUNCTIONAL ? null : declarations.putIfAbsent(name, place);
        if (first != null) {
            throw Wording.declaredTwice(name, place, first);
        }
        Expr symbol = Expr.symbol(name);
        meanings.put(symbol, meaning);
        Limit.NAMES.check(meanings.size(), place);
        return symbol;
    }

    Expr declareParameter(String name, double value, Location place) {
        return declare(name, new Meaning(Role.PARAMETER, value), place);
    }

    /** Says what an expression is, as in {@code the control 'u'}. */
    String describe(Expr expr) {
        Meaning meaning = meanings.get(expr);
        return meaning == null ? "'" + expr + "'" : meaning.role().describe(expr.name());
    }

    /** Finds what a formula depends on, and checks that each of its constant parts is finite. */
    Term inspect(Expr expr, Location place) {
        if (expr.isConstant()) {
            return new Term(expr, place, Map.of(), finite(expr.value(), expr, place));
        }
        Tape tape = Tape.of(List.of(expr));
        inspectedNodes += tape.size();
        Limit.NODES.check(inspectedNodes, place);
        Map<Role, List<Expr>> uses = new EnumMap<>(Role.class);
        double[] values = new double[tape.size()];
        for (int step = 0; step < tape.size(); step++) {
            Expr node = tape.node(step);
            values[step] = switch (node.op()) {
                case CONSTANT -> finite(node.value(), node, place);
                case SYMBOL -> use(node, uses, place);
                case ARGUMENTS, CALL -> Double.NaN;
                case OUTPUT -> output(node, tape.call(tape.left(step)), values, uses, place);
                default -> {
                    int right = tape.right(step);
                    yield fold(node, values[tape.left(step)], right < 0 ? 0 : values[right], place);
                }
            };
        }
        return new Term(expr, place, uses, values[tape.output(0)]);
    }

    /** Evaluates a size, an index or an end of a range. */
    int wholeNumber(Expr expr, Location place) {
        Term term = inspect(expr, place);
        String mend = term.symbols(Role.TIME).isEmpty()
                ? "use only numbers, parameters and the indices of loops"
                : "time needs no index, and the index of a loop needs a name of its own";
        double value = term.restrict("an index or range", mend).value();
        double whole = Math.rint(value);
        boolean isWhole = Math.abs(value - whole) <= WHOLE_TOLERANCE;
        if (!isWhole || Math.abs(whole) > LARGEST_WHOLE) {
            String found = expr.isConstant() ? expr.toString() : expr + " = " + Wording.number(value);
            String needed = isWhole ? "lie within -1e9..1e9" : "be a whole number";
            throw new InputException(place, "an index or the end of a range must " + needed + ", not " + found);
        }
        markStructural(expr);
        return (int) whole;
    }

    /** Notes that the value of a constant formula has been used up, so that its parameters cannot change later. */
    void markStructural(Expr expr) {
        if (!expr.isConstant()) {
            structural.addAll(expr.symbols());
        }
    }

    boolean isStructural(Expr parameter) {
        return structural.contains(parameter);
    }

    private double use(Expr symbol, Map<Role, List<Expr>> uses, Location place) {
        Meaning meaning = meanings.get(symbol);
        if (meaning == null) {
            throw new InputException(place, "'" + symbol + "' is not from this model; use the symbols that it returns");
        }
        if (meaning.role() != Role.PARAMETER) {
            uses.computeIfAbsent(meaning.role(), role -> new ArrayList<>()).add(symbol);
        }
        return meaning.value();
    }

    /** A call never counts as a constant, but on constant arguments it has a value that must be finite. */
    private static double output(Expr node, Call call, double[] values, Map<Role, List<Expr>> uses, Location place) {
        double[] in = new double[call.function().inputs()];
        for (int i = 0; i < in.length; i++) {
            in[i] = values[call.argument(i)];
            if (Double.isNaN(in[i])) {
                return Double.NaN;
            }
        }
        uses.computeIfAbsent(Role.CALL, role -> new ArrayList<>()).add(node);
        double[] out = new double[call.function().outputs()];
        call.function().evaluate(in, out);
        return finite(out[node.index()], node, place);
    }

    /** NaN marks an operand that is not constant. */
    private static double fold(Expr node, double left, double right, Location place) {
        if (node.op() == Op.DIVIDE && right == 0) {
            throw new InputException(place, "'" + node + "' divides by zero; check the numbers and parameters in it");
        }
        boolean isConstant = !Double.isNaN(left) && !Double.isNaN(right);
        return isConstant ? finite(node.op().apply(left, right), node, place) : Double.NaN;
    }

    private static double finite(double value, Expr node, Location place) {
        if (!Double.isFinite(value)) {
            String what = node.isConstant() ? "a constant" : "'" + node + "'";
            throw new InputException(place, what + " is " + value + "; every constant must be a finite number");
        }
        return value;
    }
}
