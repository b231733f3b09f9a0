package io.costate.problems;

import static io.costate.problems.Condition.atLeast;
import static io.costate.problems.Condition.atMost;
import static io.costate.problems.Condition.between;
import static io.costate.problems.Condition.equal;
import static io.costate.problems.Functions.exp;
import static io.costate.problems.Functions.sin;
import static io.costate.problems.Functions.sum;
import static io.costate.problems.Problems.example;
import static io.costate.problems.Problems.outline;
import static io.costate.problems.Problems.read;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.costate.spi.InputException;
import io.costate.spi.expr.Expr;
import io.costate.spi.problem.Constraint;
import io.costate.spi.problem.Problem;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ModelTest {
    @Test
    void statesGoddardsRocketAsItsFileDoes() {
        Model model = new Model("goddard");
        Expr end = model.variable("T");
        Expr t = model.time("t", 0, end);
        Expr h = model.state("h");
        Expr v = model.state("v");
        Expr m = model.state("m");
        Expr thrust = model.control("thrust");
        Expr drag = v.pow(2).times(310).times(exp(h.minus(1).times(-500)));
        model.rate(h, v);
        model.rate(v, thrust.minus(drag).over(m).minus(Expr.ONE.over(h.pow(2))));
        model.rate(m, thrust.times(-2));
        model.require(equal(model.initial(h), 1));
        model.require(equal(model.initial(v), 0));
        model.require(equal(model.initial(m), 1));
        model.require(equal(model.terminal(m), 0.6));
        model.require(atLeast(h, 1));
        model.require(atLeast(v, 0));
        model.require(between(0, thrust, 3.5));
        model.maximize(model.terminal(h));
        model.guess(end, 1);
        model.guess(v, t.over(end).times(Expr.ONE.minus(t.over(end))));
        model.guess(m, Expr.ONE.minus(t.times(0.4).over(end)));
        model.guess(thrust, 1.75);

        assertThat(outline(model.build())).isEqualTo(outline(read(example("goddard.ocp"))));
    }

    @Test
    void statesAnIndexedDiscreteProblemAsAFileDoes() {
        Map<String, Double> overrides = Map.of("n", 3.0);
        Model model = new Model("chain", overrides);
        int n = model.wholeNumber(model.parameter("n", 2));
        Expr k = model.stages("k", 0, 2 * n);
        Indexed x = model.states("x", 1, n);
        Indexed u = model.controls("u", 0, 0);
        Indexed p = model.variables("p", 1, 2);
        for (int i = 1; i <= n; i++) {
            model.next(x.get(i), sin(x.get(i)).plus(k.times(u.get(0))));
        }
        p.all().forEach(limit -> model.require(atMost(x.get(n), limit).during(2, 4)));
        model.minimize(model.total(sum(1, n, i -> x.get(i).pow(i))));

        assertThat(outline(model.build())).isEqualTo(outline(read("""
                parameter n = 2
                stages k in 0..2*n
                state x[1..n]
                control u[0..0]
                variable p[1..2]
                next(x[i]) = sin(x[i]) + k*u[0] for i in 1..n
                x[n] <= p[j] for j in 1..2 for k in 2..4
                minimize total(sum(x[i]^i for i in 1..n))
                """, overrides)));
    }

    @Test
    void eachFunctionIsItsNamesakeInJavaAndInFiles() throws ReflectiveOperationException {
        for (String name : "sin cos tan asin acos atan sinh cosh tanh exp log sqrt abs atan2 min max".split(" ")) {
            boolean binary = List.of("atan2", "min", "max").contains(name);
            Object expected = binary
                    ? Math.class.getMethod(name, double.class, double.class).invoke(null, 0.3, -2)
                    : Math.class.getMethod(name, double.class).invoke(null, 0.3);
            Method method = binary
                    ? Functions.class.getMethod(name, Expr.class, Expr.class)
                    : Functions.class.getMethod(name, Expr.class);
            Object built = binary
                    ? method.invoke(null, Expr.constant(0.3), Expr.constant(-2))
                    : method.invoke(null, Expr.constant(0.3));
            Problem file = read("time t in [0, 1]\ncontrol u\nminimize " + name + (binary ? "(0.3, -2)" : "(0.3)"));

            assertThat(((Expr) built).value()).as(name).isEqualTo(expected);
            assertThat(file.objective().expr().value()).as(name).isEqualTo(expected);
        }
    }

    @Test
    void constraintsCarryAPrintedTextAndTheCallersLine() {
        Model model = new Model("m");
        model.time("t", 0, 1);
        Expr u = model.control("u");
        model.require(between(-1, u.times(2), 1).during(0, 0.5));
        int line = new Throwable().getStackTrace()[0].getLineNumber() - 1;
        model.minimize(model.integral(u.pow(2)));

        Constraint constraint = model.build().constraints().get(0);
        assertThat(constraint.text()).isEqualTo("-1 <= 2*u <= 1 during [0, 0.5]");
        assertThat(constraint.location()).hasToString("ModelTest.java:" + line);
    }

    @Test
    void errorsPointAtTheCaller() {
        Model model = new Model("m");
        Indexed x = model.states("x", 1, 2);

        assertThatThrownBy(() -> x.get(3))
                .isInstanceOf(InputException.class)
                .hasMessageMatching("ModelTest.java:\\d+: x\\[3] is out of range; the indices of 'x' are 1..2");
        assertThatThrownBy(() -> model.control("x[1]")).hasMessageContaining("'x[1]' is already declared");
        assertThatThrownBy(() -> model.require(atMost(x.get(1), Double.NaN)))
                .hasMessageMatching("ModelTest.java:\\d+: a constant is NaN.*");
        assertThatThrownBy(() -> model.rate(x.get(1), new Model("other").state("y")))
                .hasMessageContaining("'y' is not from this model");
    }

    @Test
    void canBeBuiltAgainAfterMoreIsStated() {
        Model model = new Model("m");
        model.time("t", 0, 1);
        Expr x = model.state("x");
        model.rate(x, model.terminal(x));
        model.minimize(model.initial(x));
        Problem first = model.build();
        model.require(atLeast(x, 0));

        assertThat(Problems.constraints(first)).containsExactly("final(x) - final(x) = 0");
        assertThat(Problems.constraints(model.build())).containsExactly("0 <= x", "final(x) - final(x) = 0");
    }
}
