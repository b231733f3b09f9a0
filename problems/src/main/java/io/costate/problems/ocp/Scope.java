package io.costate.problems.ocp;

import io.costate.problems.internal.Limit;
import io.costate.problems.internal.Wording;
import io.costate.spi.InputException;
import io.costate.spi.expr.Expr;
import io.costate.spi.problem.Location;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.Function;

/** What names mean at a point in a file: a loop's index first, then a declared name, then {@code pi}. */
final class Scope {
    private final Map<String, Family> families = new LinkedHashMap<>();
    /** The innermost loop comes first. */
    private final Deque<Binding> loopIndices = new ArrayDeque<>();

    private int elementCount;

    /** All that is declared under one name. A scalar is a family with no indices. */
    private record Family(String keyword, int rank, Location place, Map<List<Integer>, Element> elements) {}

    private record Element(Expr value, Location place) {}

    private record Binding(String name, Expr value) {}

    boolean isDeclared(String name) {
        return families.containsKey(name);
    }

    boolean isSeries(String name) {
        return isA("series", name);
    }

    /** Refuses {@code x(t)} and {@code x[k+1]} for a scalar that varies in time. {@code inside} follows the bracket. */
    void refuseTimeAfter(Token name, Token inside) {
        Family family = families.get(name.text());
        if (family == null || family.rank() > 0 || !isTime(inside.text())) {
            return;
        }
        String start = name.describe() + " alone is its value at " + inside.text() + "; remove the brackets";
        if (family.keyword().equals("series")) {
            throw name.error(start + ", or write " + name.text() + "(...) for its value at another time");
        }
        if (family.keyword().equals("state") || family.keyword().equals("control")) {
            throw name.error(
                    isA("time", inside.text())
                            ? start
                            : start
                                    + ". Dynamics are written next(x) = ..., and an earlier value needs a state of its own");
        }
    }

    /** Declares a name, if need be with no elements yet. Statements of one kind may share an indexed name. */
    void reserve(Token keyword, Token name, int rank) {
        family(keyword, name, rank);
    }

    /** Declares one element. {@code meaning} gets its full name, such as {@code x[1,2]}. */
    void declare(Token keyword, Token name, List<Integer> indices, Function<String, Expr> meaning) {
        Family family = family(keyword, name, indices.size());
        String fullName = fullName(name.text(), indices);
        Element first = family.elements().get(indices);
        if (first != null) {
            throw Wording.declaredTwice(fullName, name.place(), first.place());
        }
        Limit.NAMES.check(++elementCount, name.place());
        family.elements().put(List.copyOf(indices), new Element(meaning.apply(fullName), name.place()));
    }

    void enterLoop(String name, int index) {
        loopIndices.push(new Binding(name, Expr.constant(index)));
    }

    void setLoopIndex(int index) {
        enterLoop(loopIndices.pop().name(), index);
    }

    void leaveLoop() {
        loopIndices.pop();
    }

    /** Returns the indices of the running loops, as in {@code " for i = 1, j = 2"}; outside loops, nothing. */
    String loopText() {
        StringJoiner text = new StringJoiner(", ", " for ", "").setEmptyValue("");
        loopIndices
                .descendingIterator()
                .forEachRemaining(
                        b -> text.add(b.name() + " = " + (int) b.value().value()));
        return text.toString();
    }

    boolean inLoop() {
        return !loopIndices.isEmpty();
    }

    Expr find(Token name, List<Integer> indices) {
        if (indices.isEmpty()) {
            for (Binding binding : loopIndices) {
                if (binding.name().equals(name.text())) {
                    return binding.value();
                }
            }
        }
        Family family = families.get(name.text());
        if (family == null) {
            if (indices.isEmpty() && (name.text().equals("pi") || name.text().equals("π"))) {
                return Expr.constant(Math.PI);
            }
            throw unknown(name);
        }
        Element element = family.elements().get(indices);
        if (element == null) {
            throw name.error(
                    family.rank() == indices.size() ? absent(name, family, indices) : misindexed(name, family));
        }
        return element.value();
    }

    private Family family(Token keyword, Token name, int rank) {
        Family family = families.computeIfAbsent(
                name.text(), key -> new Family(keyword.lowerCase(), rank, name.place(), new TreeMap<>(Scope::compare)));
        if (family.rank() != rank || !keyword.isWord(family.keyword())) {
            throw Wording.declaredTwice(name.text(), name.place(), family.place());
        }
        return family;
    }

    private InputException unknown(Token name) {
        List<String> known = new ArrayList<>(families.keySet());
        loopIndices.forEach(binding -> known.add(binding.name()));
        known.add("pi");
        known.remove(name.text());
        // While the ends of the horizon are read, its own name is reserved but has no meaning yet.
        boolean inHorizon = known.removeIf(other -> isTime(other) && hasNoElements(other));
        String stem = name.text().replaceFirst("^d|_?dot$", "");
        String mend;
        if (name.isWord("inf") || name.isWord("infinity")) {
            mend = "leave out a limit that is infinite";
        } else if (Builtins.names().contains(name.text())) {
            mend = "to call the function, write " + name.text() + "(...)";
        } else if (families.containsKey(stem)) {
            mend = "declare it before this line, or write a derivative as " + stem + "'";
        } else if (name.text().equals("e")) {
            mend = "declare it before this line, or write exp(...)";
        } else {
            String how = inHorizon
                    ? ", as a parameter, or with 'variable " + name.text() + "' if a continuous horizon is free"
                    : ", with parameter, state, control, variable or let";
            mend = Wording.didYouMean(name.text(), known).orElse("declare it before this line" + how);
        }
        return name.error("unknown name " + name.describe() + "; " + mend);
    }

    private boolean hasNoElements(String name) {
        Family family = families.get(name);
        return family != null && family.elements().isEmpty();
    }

    private boolean isTime(String name) {
        return isA("time", name) || isA("stages", name);
    }

    private boolean isA(String keyword, String name) {
        Family family = families.get(name);
        return family != null && family.keyword().equals(keyword);
    }

    private static String misindexed(Token name, Family family) {
        return switch (family.rank()) {
            case 0 -> name.describe() + " takes no index; remove the brackets";
            case 1 -> name.describe() + " takes one index, as in " + name.text() + "[i]";
            default -> name.describe() + " takes " + family.rank() + " indices, separated by commas";
        };
    }

    private String absent(Token name, Family family, List<Integer> indices) {
        String element = fullName(name.text(), indices);
        if (family.elements().isEmpty()) {
            return element + " is out of range" + loopText() + "; " + name.describe() + " has no elements";
        }
        StringJoiner ranges = new StringJoiner(", ");
        boolean isInGap = true;
        for (int axis = 0; axis < family.rank(); axis++) {
            IntSummaryStatistics span = new IntSummaryStatistics();
            for (List<Integer> declared : family.elements().keySet()) {
                span.accept(declared.get(axis));
            }
            ranges.add(span.getMin() + ".." + span.getMax());
            isInGap &= indices.get(axis) >= span.getMin() && indices.get(axis) <= span.getMax();
        }
        if (family.rank() == 1 && family.elements().size() == 1) {
            return element + " is out of range" + loopText() + "; the indices of " + name.describe() + " are " + ranges
                    + "; to declare several, give a range, as in " + name.text() + "[1..n]";
        }
        return isInGap
                ? element + " is not declared" + loopText() + "; declare it before this line"
                : element + " is out of range" + loopText() + "; the indices of " + name.describe() + " are " + ranges;
    }

    /** The hash codes of lists of indices collide in regular patterns, so elements are kept in order instead. */
    private static int compare(List<Integer> a, List<Integer> b) {
        int order = Integer.compare(a.size(), b.size());
        for (int i = 0; order == 0 && i < a.size(); i++) {
            order = a.get(i).compareTo(b.get(i));
        }
        return order;
    }

    private static String fullName(String name, List<Integer> indices) {
        StringJoiner text = new StringJoiner(",", name + "[", "]").setEmptyValue(name);
        indices.forEach(index -> text.add(index.toString()));
        return text.toString();
    }
}
