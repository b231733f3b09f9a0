package io.costate.reports;

import io.costate.spi.expr.Expr;
import io.costate.spi.expr.Op;
import io.costate.spi.expr.Series;
import io.costate.spi.expr.Tape;
import io.costate.spi.problem.Problem;
import io.costate.verification.loop.Plant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The series that a plant's formulas read. One that is subtracted from an unknown, or the reverse, is its reference. */
final class References {
    private final Tape tape;

    References(Plant plant) {
        Problem problem = plant.problem();
        List<Expr> formulas = new ArrayList<>();
        problem.dynamics().forEach(formula -> formulas.add(formula.expr()));
        problem.functionals()
                .forEach(functional -> formulas.add(functional.operand().expr()));
        plant.limits().forEach(limit -> formulas.add(limit.body()));
        tape = Tape.of(formulas);
    }

    /** Returns each use of a series, as a formula. */
    List<Expr> all() {
        return series(IntStream.range(0, tape.size()));
    }

    /** Returns those that an unknown is compared with. */
    List<Expr> of(Expr unknown) {
        return series(IntStream.range(0, tape.size())
                .filter(step -> tape.node(step).op() == Op.SUBTRACT)
                .filter(step -> tape.node(tape.left(step)).equals(unknown)
                        || tape.node(tape.right(step)).equals(unknown))
                .flatMap(step -> IntStream.of(tape.left(step), tape.right(step))));
    }

    private List<Expr> series(IntStream steps) {
        return steps.distinct()
                .mapToObj(tape::node)
                .filter(node -> node.op() == Op.OUTPUT && node.left().function() instanceof Series)
                .toList();
    }
}
