package io.costate.problems.ocp;

import io.costate.problems.internal.Limit;
import io.costate.problems.ocp.Node.Link;
import io.costate.problems.ocp.Node.Range;
import io.costate.problems.ocp.Node.Reference;
import io.costate.problems.ocp.Statement.Comparison;
import io.costate.problems.ocp.Statement.Line;
import io.costate.problems.ocp.Statement.Shape;
import io.costate.problems.ocp.Statement.Wanted;
import io.costate.problems.ocp.Statement.Weights;
import io.costate.spi.expr.Expr;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** Parses statements. A keyword is one only at the start, and gives way to a declared name that is used as one. */
final class StatementParser {
    private static final List<String> KEYWORDS = List.of(
            "parameter",
            "time",
            "stages",
            "state",
            "control",
            "variable",
            "let",
            "guess",
            "minimize",
            "maximize",
            "soft",
            "series");
    private static final String CONTINUE = "to continue a statement, end the line before with an operator";

    private static final String SOFT = "soft x <= 1 weight 1000";
    private static final String SERIES = "series target from \"road.csv\"";

    private final Tokens tokens;
    private final ExpressionParser expressions;
    private final Predicate<String> isDeclared;

    StatementParser(Tokens tokens, Predicate<String> isDeclared) {
        this.tokens = tokens;
        this.expressions = new ExpressionParser(tokens);
        this.isDeclared = isDeclared;
    }

    Line line() {
        String keyword = keyword();
        Line line = keyword.equals("soft") ? soft() : new Line(statement(keyword), expressions.loops());
        if (!tokens.peek().endsStatement()) {
            throw tokens.unexpectedAfterValue("the end of the statement");
        }
        return line;
    }

    private Statement statement(String keyword) {
        return switch (keyword) {
            case "time" -> horizon(true, "time t in [0, 1]");
            case "stages" -> horizon(false, "stages k in 0..10");
            case "state", "control", "variable" -> declaration(keyword + " x, y[1..n]");
            case "parameter", "let", "guess" -> assignment(keyword + " a = 1");
            case "minimize", "minimise" -> objective(false);
            case "maximize", "maximise" -> objective(true);
            case "series" -> series();
            default -> relation();
        };
    }

    /** Returns the first word in lower case, or nothing if it is a declared name that starts an expression. */
    private String keyword() {
        Token first = tokens.peek();
        if (!first.isName()) {
            return "";
        }
        Token second = tokens.peek(1);
        boolean isObjective = first.text().equals("minimize") || first.text().equals("maximize");
        boolean startsValue = second.is("(") || (isObjective && (second.is("-") || second.is("+")));
        boolean isOperand = second.kind() == Token.Kind.SIGN
                && !startsValue
                && (isDeclared.test(first.text())
                        || (KEYWORDS.contains(first.lowerCase()) && tokens.loopsOver(first.text())));
        return isOperand ? "" : first.lowerCase();
    }

    private Statement horizon(boolean isContinuous, String example) {
        Token keyword = tokens.take();
        Token name = tokens.name(example);
        tokens.expect("in", example);
        return new Statement.Horizon(keyword, name, expressions.range(isContinuous, example));
    }

    private Statement objective(boolean maximizes) {
        Token keyword = tokens.take();
        Node value = expressions.expression();
        if (value instanceof Reference && tokens.peek().is("=")) {
            throw value.token().error("the objective takes no name; put its formula right after " + keyword.describe());
        }
        return new Statement.Objective(keyword, value, maximizes);
    }

    private Statement declaration(String example) {
        Token keyword = tokens.take();
        List<Shape> shapes = new ArrayList<>();
        do {
            shapes.add(new Shape(tokens.name(example), indexRanges()));
        } while (tokens.accept(","));
        if (!tokens.peek().endsStatement() && !tokens.peek().isWord("for")) {
            Token last = shapes.get(shapes.size() - 1).name();
            throw tokens.unexpected("',' or the end of the line", Slips.inDeclaration(last, tokens.peek(), example));
        }
        return new Statement.Declaration(keyword, shapes);
    }

    /** A single index {@code i} stands for {@code i..i}. */
    private List<Range> indexRanges() {
        List<Range> ranges = new ArrayList<>();
        Token open = tokens.peek();
        if (tokens.accept("[")) {
            do {
                Node from = expressions.expression();
                ranges.add(new Range(from, tokens.accept("..") ? expressions.expression() : from, false));
            } while (tokens.accept(","));
            tokens.close(open);
            Limit.CHAINED_LOOPS.check(ranges.size(), open.place());
        }
        return ranges;
    }

    private Statement assignment(String example) {
        Token keyword = tokens.take();
        Reference target = expressions.reference(tokens.name(example));
        tokens.expect("=", example);
        return new Statement.Assignment(keyword, target, expressions.expression());
    }

    private Statement series() {
        Token keyword = tokens.take();
        List<Wanted> series = new ArrayList<>();
        do {
            Shape shape = new Shape(tokens.name(SERIES), indexRanges());
            series.add(new Wanted(shape, tokens.accept("=") ? column() : null));
        } while (tokens.accept(","));
        tokens.expect("from", SERIES);
        Token file = quoted("the name of a file");
        Token over = tokens.acceptWord("over") ? column() : null;
        boolean holds = tokens.acceptWord("hold");
        if (!tokens.peek().endsStatement() && !tokens.peek().isWord("for")) {
            throw tokens.unexpected(
                    "the end of the statement", "only 'over COLUMN' and then 'hold' can follow the file");
        }
        return new Statement.Reading(keyword, series, file, over, holds);
    }

    private Token column() {
        return tokens.peek().isName() ? tokens.take() : quoted("the name of a column");
    }

    private Token quoted(String what) {
        if (tokens.peek().kind() != Token.Kind.TEXT) {
            throw tokens.unexpected(what, "put it in double quotes");
        }
        return tokens.take();
    }

    /** The weights may stand before the loops or after them. */
    private Line soft() {
        Token keyword = tokens.take();
        if (!(relation() instanceof Comparison hard)) {
            throw keyword.error("dynamics cannot be soft; add a control to them, and give that a cost");
        }
        List<Node.Loop> loops = expressions.loops();
        if (!tokens.acceptWord("weight")) {
            throw tokens.unexpected("'weight'", "say what a violation costs, as in '" + SOFT + "'");
        }
        Node linear = weight();
        Node quadratic = tokens.acceptWord("quadratic") ? weight() : new Node.Literal(keyword, Expr.ZERO);
        Comparison soft =
                new Comparison(keyword, hard.first(), hard.links(), hard.text(), new Weights(linear, quadratic));
        return new Line(soft, loops.isEmpty() ? expressions.loops() : loops);
    }

    private Node weight() {
        tokens.accept("=");
        return expressions.expression();
    }

    /** Parses dynamics or a constraint, which start alike. */
    private Statement relation() {
        Token first = tokens.peek();
        int start = tokens.position();
        refuseStrayStart(first);
        Node left = expressions.expression();
        List<Link> links = new ArrayList<>();
        while (tokens.peek().isComparison()) {
            links.add(new Link(tokens.take(), expressions.expression()));
        }
        if (links.isEmpty()) {
            throw tokens.peek().endsStatement()
                    ? first.error("this is not a statement; a constraint needs <=, >= or =, and " + CONTINUE)
                    : tokens.unexpectedAfterValue("<=, >= or =");
        }
        if (links.size() == 1 && links.get(0).sign().is("=")) {
            Node right = links.get(0).operand();
            if (left instanceof Node.Rate rate) {
                return new Statement.Dynamics(first, rate.state(), right, false);
            }
            if (left instanceof Node.Call call && call.token().isWord("next")) {
                if (call.arguments().size() != 1 || !(call.arguments().get(0) instanceof Reference state)) {
                    throw first.error("next takes one state, as in next(x) = x + u");
                }
                return new Statement.Dynamics(first, state, right, true);
            }
        }
        return new Statement.Comparison(first, left, links, tokens.textFrom(start), null);
    }

    private void refuseStrayStart(Token first) {
        if (first.text().equals("for")) {
            throw first.error("a loop follows its statement on the same line, as in 'x[i] >= 0 for i in 1..n'");
        }
        if (first.is("*") || first.is("/") || first.is("^") || first.isComparison()) {
            throw first.error("a statement cannot start with " + first.describe() + "; " + CONTINUE);
        }
        if (first.isName() && tokens.peek(1).isName() && !isDeclared.test(first.text())) {
            throw first.error("unknown keyword " + first.describe() + "; " + Slips.forKeyword(first, KEYWORDS));
        }
    }
}
