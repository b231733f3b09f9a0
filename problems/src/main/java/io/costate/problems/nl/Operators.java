package io.costate.problems.nl;

import static io.costate.problems.nl.Operator.LIST;
import static io.costate.problems.nl.Operator.PIECES;
import static java.util.Map.entry;

import io.costate.problems.nl.Operator.Order;
import io.costate.spi.expr.Expr;
import io.costate.spi.expr.Op;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;

/** The operators of the format, by their codes. */
final class Operators {
    private static final Operator CONDITIONAL =
            new Operator(3, Order.BRANCHES, (guard, x) -> Logic.choice(Logic.truth(x.get(0)), x.get(1), x.get(2)));

    private static final Map<Integer, Operator> SUPPORTED = Map.ofEntries(
            entry(0, plain(Op.ADD)),
            entry(1, plain(Op.SUBTRACT)),
            entry(2, plain(Op.MULTIPLY)),
            entry(3, plain(Op.DIVIDE)),
            entry(5, plain(Op.POWER)),
            entry(6, binary((a, b) -> Expr.of(Op.MAX, a.minus(b), Expr.ZERO))),
            entry(11, fold(LIST, Order.ALL, (a, b) -> Expr.of(Op.MIN, a, b))),
            entry(12, fold(LIST, Order.ALL, (a, b) -> Expr.of(Op.MAX, a, b))),
            entry(15, plain(Op.ABS)),
            entry(16, plain(Op.NEGATE)),
            entry(20, fold(2, Order.WHILE_FALSE, Logic::or)),
            entry(21, fold(2, Order.WHILE_TRUE, Logic::and)),
            entry(22, binary(Logic::less)),
            entry(23, binary(Logic::atMost)),
            entry(24, binary((a, b) -> Logic.not(a.minus(b)))),
            entry(28, binary((a, b) -> Logic.atMost(b, a))),
            entry(29, binary((a, b) -> Logic.less(b, a))),
            entry(30, binary((a, b) -> Logic.truth(a.minus(b)))),
            entry(34, unary((guard, a) -> Logic.not(a))),
            entry(35, CONDITIONAL),
            entry(37, plain(Op.TANH)),
            entry(38, plain(Op.TAN)),
            entry(39, plain(Op.SQRT)),
            entry(40, plain(Op.SINH)),
            entry(41, plain(Op.SIN)),
            entry(42, unary((guard, a) -> guard.apply(Op.LOG, a).over(Math.log(10)))),
            entry(43, plain(Op.LOG)),
            entry(44, plain(Op.EXP)),
            entry(45, plain(Op.COSH)),
            entry(46, plain(Op.COS)),
            entry(47, unary(Operators::atanh)),
            entry(48, plain(Op.ATAN2)),
            entry(49, plain(Op.ATAN)),
            entry(50, unary((guard, a) -> asinh(a))),
            entry(51, plain(Op.ASIN)),
            entry(52, unary(Operators::acosh)),
            entry(53, plain(Op.ACOS)),
            entry(54, fold(LIST, Order.ALL, Expr::plus)),
            entry(64, new Operator(PIECES, Order.ALL, (guard, x) -> piecewiseLinear(x))),
            entry(70, fold(LIST, Order.WHILE_TRUE, Logic::and)),
            entry(71, fold(LIST, Order.WHILE_FALSE, Logic::or)),
            entry(72, CONDITIONAL),
            entry(73, binary((a, b) -> Logic.not(Logic.truth(a).minus(Logic.truth(b))))),
            // 76 to 78 are ampl/mp's special powers. The AMPL solver library has 79 and 80 since 2026.
            entry(76, plain(Op.POWER)),
            entry(77, unary((guard, a) -> a.pow(2))),
            entry(78, plain(Op.POWER)),
            entry(79, unary((guard, a) -> logistic(a))),
            entry(80, new Operator(2, Order.ALL, (guard, x) -> signedPower(guard, x.get(0), x.get(1)))));

    private static final Map<Integer, String> DISCONTINUOUS = Map.ofEntries(
            entry(4, "mod"),
            entry(13, "floor"),
            entry(14, "ceil"),
            entry(55, "div"),
            entry(56, "precision"),
            entry(57, "round"),
            entry(58, "trunc"),
            entry(59, "count"),
            entry(60, "numberof"),
            entry(61, "numberof"),
            entry(62, "atleast"),
            entry(63, "atmost"),
            entry(65, "if, on strings"),
            entry(66, "exactly"),
            entry(67, "not atleast"),
            entry(68, "not atmost"),
            entry(69, "not exactly"),
            entry(74, "alldiff"),
            entry(75, "not alldiff"));

    private Operators() {}

    /** Reads a code. {@code owner} is what the formula belongs to. */
    static Operator read(Input in, String owner) {
        int code = in.integer();
        Operator operator = SUPPORTED.get(code);
        if (operator != null) {
            return operator;
        }
        String name = DISCONTINUOUS.get(code);
        throw name == null
                ? in.damaged(owner + " uses the unknown operator o" + code)
                : in.error(owner + " uses the discontinuous operator '" + name
                        + "', which is not supported; state the model with smooth functions");
    }

    private static Operator plain(Op op) {
        return op.arity() == 1
                ? unary((guard, a) -> guard.apply(op, a))
                : new Operator(2, Order.ALL, (guard, x) -> guard.apply(op, x.get(0), x.get(1)));
    }

    private static Operator unary(BiFunction<Guard, Expr, Expr> meaning) {
        return new Operator(1, Order.ALL, (guard, x) -> meaning.apply(guard, x.get(0)));
    }

    private static Operator binary(BinaryOperator<Expr> meaning) {
        return new Operator(2, Order.ALL, (guard, x) -> meaning.apply(x.get(0), x.get(1)));
    }

    private static Operator fold(int arity, Order order, BinaryOperator<Expr> step) {
        return new Operator(arity, order, (guard, x) -> x.stream().reduce(step).orElseThrow());
    }

    /** Returns s, which is -1 below zero and else 1. Unlike |a|, the product s a keeps its slope at 0. */
    private static Expr side(Expr a) {
        return Expr.of(Op.SIGN, Expr.of(Op.SIGN, a).plus(0.5));
    }

    /** 1 / (1 + exp(-a)), as exp(min(a, 0)) / (1 + exp(-|a|)), which cannot overflow. */
    private static Expr logistic(Expr a) {
        Expr size = side(a).times(a);
        return Expr.of(Op.EXP, a.minus(size).times(0.5))
                .over(Expr.of(Op.EXP, size.times(-1)).plus(1));
    }

    /** sign(a) |a|^b. */
    private static Expr signedPower(Guard guard, Expr a, Expr b) {
        Expr side = side(a);
        return side.times(guard.apply(Op.POWER, side.times(a), b));
    }

    /** s log(s a + sqrt(a^2 + 1)), in which nothing cancels. */
    private static Expr asinh(Expr a) {
        Expr side = side(a);
        return side.times(Expr.of(
                Op.LOG, side.times(a).plus(Expr.of(Op.SQRT, a.pow(2).plus(1)))));
    }

    private static Expr acosh(Guard guard, Expr a) {
        return guard.apply(Op.LOG, a.plus(guard.apply(Op.SQRT, a.minus(1)).times(guard.apply(Op.SQRT, a.plus(1)))));
    }

    private static Expr atanh(Guard guard, Expr a) {
        return guard.apply(Op.LOG, a.plus(1))
                .minus(guard.apply(Op.LOG, Expr.ONE.minus(a)))
                .times(0.5);
    }

    /** The function is 0 at 0, and each breakpoint adds the change of slope from there on. */
    private static Expr piecewiseLinear(List<Expr> x) {
        Expr argument = x.get(x.size() - 1);
        Expr sum = x.get(0).times(argument);
        for (int i = 1; i < x.size() - 1; i += 2) {
            Expr beyond = Expr.of(Op.MAX, argument, x.get(i)).minus(Expr.of(Op.MAX, Expr.ZERO, x.get(i)));
            sum = sum.plus(x.get(i + 1).minus(x.get(i - 1)).times(beyond));
        }
        return sum;
    }
}
