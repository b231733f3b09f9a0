package io.costate.problems.ocp;

import io.costate.problems.internal.Limit;
import io.costate.problems.ocp.Node.Link;
import io.costate.problems.ocp.Node.Loop;
import io.costate.problems.ocp.Node.Range;
import io.costate.problems.ocp.Node.Reference;
import io.costate.spi.expr.Expr;
import java.util.ArrayList;
import java.util.List;

/**
 * Parses expressions by recursive descent.
 *
 * <pre>
 * expression = product {("+" | "-") product}
 * product    = factor {("*" | "/") factor}
 * factor     = ("+" | "-") factor | atom ["^" factor]
 * atom       = number | "(" expression ")" | name "(" arguments ")" | reference ["'" | "(" expression ")"]
 * </pre>
 */
final class ExpressionParser {
    private final Tokens tokens;
    private int depth;

    ExpressionParser(Tokens tokens) {
        this.tokens = tokens;
    }

    Node expression() {
        Node first = product();
        List<Link> links = new ArrayList<>();
        while (tokens.peek().is("+") || tokens.peek().is("-")) {
            links.add(new Link(tokens.take(), product()));
        }
        return chain(first, links);
    }

    /** Parses the indices, if any, that follow a name. */
    Reference reference(Token name) {
        if (!tokens.peek().is("[")) {
            return new Reference(name, List.of());
        }
        Token open = tokens.take();
        List<Node> indices = expressions();
        if (tokens.peek().is("..")) {
            throw tokens.peek().error("a range of indices belongs in a loop; write x[i] and add 'for i in a..b'");
        }
        tokens.close(open);
        Limit.CHAINED_LOOPS.check(indices.size(), open.place());
        return new Reference(name, indices);
    }

    List<Loop> loops() {
        List<Loop> loops = new ArrayList<>();
        while (tokens.peek().isWord("for")) {
            int start = tokens.position();
            Limit.CHAINED_LOOPS.check(loops.size() + 1L, tokens.take().place());
            Token name = tokens.name("for i in 1..n");
            tokens.expect("in", "for i in 1..n");
            Range range = range(tokens.peek().is("["), "for i in 1..n");
            loops.add(new Loop(name, range, tokens.textFrom(start)));
        }
        return loops;
    }

    Range range(boolean isInterval, String example) {
        Token open = tokens.peek();
        if (isInterval) {
            tokens.expect("[", example);
        } else if (open.is("[")) {
            throw tokens.unexpected("a range", "write it as in '" + example + "'");
        }
        Node from = expression();
        tokens.expect(isInterval ? "," : "..", example);
        Node to = expression();
        if (isInterval) {
            tokens.close(open);
        }
        return new Range(from, to, isInterval);
    }

    private Node product() {
        Node first = factor();
        List<Link> links = new ArrayList<>();
        while (tokens.peek().is("*") || tokens.peek().is("/")) {
            links.add(new Link(tokens.take(), factor()));
        }
        return chain(first, links);
    }

    private Node factor() {
        Token first = tokens.peek();
        Limit.NESTING.check(depth++, first.place());
        Node factor;
        if (tokens.accept("-")) {
            factor = new Node.Negation(first, factor());
        } else if (tokens.accept("+")) {
            factor = factor();
        } else {
            Node base = atom();
            factor = tokens.peek().is("^") ? chain(base, List.of(new Link(tokens.take(), factor()))) : base;
        }
        depth--;
        return factor;
    }

    private Node atom() {
        Token token = tokens.peek();
        if (token.kind() == Token.Kind.NUMBER) {
            double value = Double.parseDouble(tokens.take().text());
            if (Double.isInfinite(value)) {
                throw token.error(token.describe() + " is too large; the largest number is about 1.8e308");
            }
            return new Node.Literal(token, Expr.constant(value));
        }
        if (tokens.accept("(")) {
            Node inner = expression();
            tokens.close(token);
            return inner;
        }
        if (!token.isName()) {
            throw tokens.unexpected("a number, a name or '('", "complete the expression");
        }
        if (tokens.peek(1).is("(")) {
            return call();
        }
        Reference reference = reference(tokens.take());
        Token open = tokens.peek();
        if (tokens.accept("(")) {
            Node time = expression();
            tokens.close(open);
            return new Node.Sample(token, reference, time);
        }
        return tokens.accept("'") ? new Node.Rate(token, reference) : reference;
    }

    private Node call() {
        int start = tokens.position();
        Token name = tokens.take();
        Token open = tokens.take();
        List<Node> arguments = tokens.peek().is(")") ? List.of() : expressions();
        if (!name.isWord("sum")) {
            tokens.close(open);
            return new Node.Call(name, arguments, tokens.textFrom(start));
        }
        List<Loop> loops = loops();
        tokens.close(open);
        if (arguments.size() != 1 || loops.isEmpty()) {
            throw name.error("sum takes one term and its loops, as in sum(x[i] for i in 1..n); the sum over the stages"
                    + " is total(...)");
        }
        return new Node.Sum(name, arguments.get(0), loops);
    }

    private List<Node> expressions() {
        List<Node> expressions = new ArrayList<>();
        do {
            expressions.add(expression());
        } while (tokens.accept(","));
        return expressions;
    }

    private static Node chain(Node first, List<Link> links) {
        return links.isEmpty() ? first : new Node.Chain(first.token(), first, links);
    }
}
