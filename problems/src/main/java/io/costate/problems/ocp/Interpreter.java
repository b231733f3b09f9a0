package io.costate.problems.ocp;

import io.costate.problems.draft.ModelDraft;
import io.costate.problems.draft.Requirement;
import io.costate.problems.ocp.Node.Link;
import io.costate.problems.ocp.Node.Loop;
import io.costate.problems.ocp.Node.Range;
import io.costate.problems.ocp.Statement.Assignment;
import io.costate.problems.ocp.Statement.Comparison;
import io.costate.problems.ocp.Statement.Declaration;
import io.costate.problems.ocp.Statement.Dynamics;
import io.costate.problems.ocp.Statement.Horizon;
import io.costate.problems.ocp.Statement.Line;
import io.costate.problems.ocp.Statement.Objective;
import io.costate.problems.ocp.Statement.Reading;
import io.costate.problems.ocp.Statement.Shape;
import io.costate.problems.ocp.Statement.Wanted;
import io.costate.problems.ocp.Statement.Weights;
import io.costate.spi.expr.Expr;
import io.costate.spi.problem.Location;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Carries out statements as calls on a model. */
final class Interpreter {
    private final ModelDraft model;
    private final Scope scope;
    private final Evaluator evaluator;
    /** The indices of loops on constraints. One that is later declared as the stage was meant as a window. */
    private final Map<String, Token> constraintIndices = new HashMap<>();

    private final SeriesFiles files;
    private @Nullable Horizon horizon;
    private Expr now = Expr.ZERO;

    Interpreter(ModelDraft model, Scope scope, SeriesFiles files) {
        this.model = model;
        this.scope = scope;
        this.evaluator = new Evaluator(model, scope);
        this.files = files;
    }

    void run(Line line) {
        Statement statement = line.statement();
        if (!(statement instanceof Comparison comparison)) {
            refuseWindow(line);
            evaluator.repeatStatement(line.loops(), () -> execute(statement));
            return;
        }
        List<Loop> loops = new ArrayList<>();
        List<Loop> windows = new ArrayList<>();
        line.loops().forEach(loop -> (isOverTime(loop) ? windows : loops).add(loop));
        loops.forEach(loop -> constraintIndices.putIfAbsent(loop.name().text(), loop.name()));
        if (windows.size() > 1) {
            throw windows.get(1).name().error("a constraint has one window; state it again for the other");
        }
        Loop window = windows.isEmpty() ? null : windows.get(0);
        if (window != null
                && !window.range().isInterval()
                && horizon != null
                && horizon.range().isInterval()) {
            String form = "'for " + window.name().text() + " in [a, b]'";
            throw window.name().error("time is continuous; write a window as " + form + ", or rename the loop's index");
        }
        evaluator.repeatStatement(loops, () -> require(comparison, window));
    }

    private boolean isOverTime(Loop loop) {
        return horizon != null && loop.name().text().equals(horizon.name().text());
    }

    /** Outside constraints, the name of time can only serve as an ordinary index, and a scalar has no use for one. */
    private void refuseWindow(Line line) {
        boolean isIndexed = line.statement() instanceof Declaration
                || line.statement() instanceof Reading
                || (line.statement() instanceof Assignment assignment
                        && !assignment.target().indices().isEmpty())
                || (line.statement() instanceof Dynamics dynamics
                        && !dynamics.state().indices().isEmpty());
        for (Loop loop : line.loops()) {
            if (isOverTime(loop) && (loop.range().isInterval() || !isIndexed)) {
                throw loop.name().error("only a constraint can have a window; remove '" + loop.text() + "'");
            }
        }
    }

    private void execute(Statement statement) {
        Token keyword = statement.token();
        if (statement instanceof Horizon stated) {
            scope.declare(keyword, stated.name(), List.of(), name -> time(stated));
            horizon = stated;
            now = scope.find(stated.name(), List.of());
        } else if (statement instanceof Declaration declaration) {
            for (Shape shape : declaration.shapes()) {
                Location place = shape.name().place();
                declare(keyword, shape, name -> switch (keyword.lowerCase()) {
                    case "state" -> model.state(name, place);
                    case "control" -> model.control(name, place);
                    default -> model.variable(name, place);
                });
            }
        } else if (statement instanceof Reading reading) {
            reading.series().forEach(wanted -> read(reading, wanted));
        } else if (statement instanceof Assignment assignment) {
            assign(assignment);
        } else if (statement instanceof Dynamics dynamics) {
            Expr state = evaluator.evaluate(dynamics.state());
            Expr value = evaluator.evaluate(dynamics.value());
            model.dynamics(state, value, dynamics.discrete(), keyword.place());
        } else if (statement instanceof Objective objective) {
            model.objective(evaluator.evaluate(objective.value()), objective.maximizes(), keyword.place());
        }
    }

    private Expr time(Horizon stated) {
        Range range = stated.range();
        if (range.isInterval()) {
            Expr start = evaluator.evaluate(range.from());
            Expr end = evaluator.evaluate(range.to());
            return model.time(stated.name().text(), start, end, stated.token().place());
        }
        Token early = constraintIndices.get(stated.name().text());
        if (early != null) {
            throw early.error(early.describe() + " is used before it is declared; move the 'stages' statement up");
        }
        int first = evaluator.wholeNumber(range.from());
        int last = evaluator.wholeNumber(range.to());
        return model.stages(stated.name().text(), first, last, stated.token().place());
    }

    private void read(Reading reading, Wanted wanted) {
        Horizon stated = horizon;
        Token name = wanted.shape().name();
        if (stated == null) {
            throw reading.token().error("a series needs the time; move the 'time' or 'stages' statement above it");
        }
        if (name.isWord("next") || Builtins.names().contains(name.lowerCase())) {
            throw name.error(name.describe() + " is a function; give the series another name");
        }
        declare(
                reading.token(),
                wanted.shape(),
                element -> files.read(reading, stated, name, element, wanted.column())
                        .at(now));
    }

    private void declare(Token keyword, Shape shape, Function<String, Expr> meaning) {
        scope.reserve(keyword, shape.name(), shape.ranges().size());
        declare(keyword, shape, List.of(), meaning);
    }

    /** Declares the elements whose first indices are given, the last index running fastest. */
    private void declare(Token keyword, Shape shape, List<Integer> indices, Function<String, Expr> meaning) {
        if (indices.size() == shape.ranges().size()) {
            scope.declare(keyword, shape.name(), indices, meaning);
            return;
        }
        Range range = shape.ranges().get(indices.size());
        int first = evaluator.wholeNumber(range.from());
        int last = evaluator.wholeNumber(range.to());
        for (int index = first; index <= last; index++) {
            evaluator.count(shape.name());
            List<Integer> longer = new ArrayList<>(indices);
            longer.add(index);
            declare(keyword, shape, longer, meaning);
        }
    }

    private void assign(Assignment assignment) {
        Token keyword = assignment.token();
        Token target = assignment.target().token();
        List<Integer> indices = evaluator.indices(assignment.target());
        if (keyword.isWord("guess")) {
            Expr unknown = scope.find(target, indices);
            Expr guess = evaluator.evaluate(assignment.value());
            model.guess(unknown, guess, target.place());
            return;
        }
        Expr value = evaluator.evaluate(assignment.value());
        scope.declare(
                keyword,
                target,
                indices,
                name -> keyword.isWord("let") ? value : model.parameter(name, value, target.place()));
    }

    private void require(Comparison comparison, @Nullable Loop window) {
        String text = comparison.text() + scope.loopText() + (window == null ? "" : " " + window.text());
        for (Requirement condition : conditions(comparison)) {
            Requirement restricted = window == null
                    ? condition
                    : condition.during(
                            evaluator.evaluate(window.range().from()),
                            evaluator.evaluate(window.range().to()));
            Weights weights = comparison.weights();
            if (weights != null) {
                restricted =
                        restricted.soft(evaluator.evaluate(weights.linear()), evaluator.evaluate(weights.quadratic()));
            }
            model.require(restricted, text, comparison.token().place());
        }
    }

    /** Two inequalities are one condition. Any other chain is one condition for each sign. */
    private List<Requirement> conditions(Comparison comparison) {
        List<Expr> sides = new ArrayList<>(List.of(evaluator.evaluate(comparison.first())));
        List<Requirement> pairs = new ArrayList<>();
        int rising = 0;
        int falling = 0;
        for (Link link : comparison.links()) {
            evaluator.count(link.sign());
            rising += link.sign().is("<=") ? 1 : 0;
            falling += link.sign().is(">=") ? 1 : 0;
            if (rising > 0 && falling > 0) {
                throw link.sign().error("a chain of comparisons must run one way; write two constraints");
            }
            Expr left = sides.get(sides.size() - 1);
            Expr right = evaluator.evaluate(link.operand());
            sides.add(right);
            pairs.add(
                    switch (link.sign().text()) {
                        case "<=" -> Requirement.atMost(left, right);
                        case ">=" -> Requirement.atLeast(left, right);
                        default -> Requirement.equal(left, right);
                    });
        }
        if (pairs.size() != 2 || rising + falling != 2) {
            return pairs;
        }
        int lowest = rising > 0 ? 0 : 2;
        return List.of(Requirement.between(sides.get(lowest), sides.get(1), sides.get(2 - lowest)));
    }
}
