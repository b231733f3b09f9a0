package io.costate.problems.nl;

import io.costate.problems.internal.Wording;
import io.costate.spi.InputException;
import io.costate.spi.expr.Expr;
import io.costate.spi.problem.Formula;
import io.costate.spi.problem.Horizon;
import io.costate.spi.problem.Location;
import io.costate.spi.problem.Problem;
import io.costate.spi.problem.Unknown;
import java.util.Arrays;
import java.util.function.IntFunction;

/** The parts of a program while its segments are read, and the problem that they make. */
final class Draft {
    final Names names;
    final Expr[] symbols;
    final Row[] variables;
    final Row[] constraints;
    final Row[] objectives;
    private final Location file;

    Draft(Header header, Names names, Location file) {
        if (header.integers > 0) {
            throw new InputException(
                    header.integersPlace,
                    "integer and binary variables are not supported, and the model has " + header.integers
                            + ", such as " + Wording.quoted(names.variable(header.firstInteger))
                            + "; make them continuous, or fix them");
        }
        this.names = names;
        this.file = file;
        variables = rows(header.variables, names::variable);
        constraints = rows(header.constraints, names::constraint);
        objectives = rows(header.objectives, names::objective);
        symbols = new Expr[variables.length];
        for (int j = 0; j < symbols.length; j++) {
            symbols[j] = Expr.symbol(variables[j].name);
            variables[j].linear = symbols[j];
        }
    }

    private Row[] rows(int count, IntFunction<String> name) {
        Row[] rows = new Row[count];
        Arrays.setAll(rows, i -> new Row(name.apply(i), file));
        return rows;
    }

    /** Makes the problem with one of the objectives, from 1, or with none for 0. */
    Problem problem(int objectiveNumber) {
        Row objective = objectiveNumber == 0 ? new Row("", file) : objectives[objectiveNumber - 1];
        String choice =
                objectives.length > 1 ? " (objective " + objectiveNumber + " of " + objectives.length + ")" : "";
        Problem.Builder builder = Problem.builder(names.problem() + choice, Horizon.none(file));
        names.files().forEach(builder::file);
        for (Row constraint : constraints) {
            builder.constraint(constraint.constraint(objective.maximizes));
        }
        for (int j = 0; j < variables.length; j++) {
            Row variable = variables[j];
            Formula guess =
                    Double.isNaN(variable.start) ? null : new Formula(Expr.constant(variable.start), variable.place);
            builder.variable(new Unknown(symbols[j], variable.place, guess));
            if (variable.hasLimit()) {
                builder.constraint(variable.constraint(objective.maximizes));
            }
        }
        return (objective.maximizes ? builder.maximize(objective.formula()) : builder.minimize(objective.formula()))
                .build();
    }
}
