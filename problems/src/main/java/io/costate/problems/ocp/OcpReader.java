package io.costate.problems.ocp;

import io.costate.problems.draft.ModelDraft;
import io.costate.problems.internal.Text;
import io.costate.spi.problem.Location;
import io.costate.spi.problem.ModelReader;
import io.costate.spi.problem.Problem;
import java.util.Map;

/** Reads the .ocp format. */
public final class OcpReader implements ModelReader {
    /** For {@link java.util.ServiceLoader}. */
    public OcpReader() {}

    @Override
    public String id() {
        return "ocp";
    }

    @Override
    public String description() {
        return "Optimal control problems as text, in continuous or discrete time";
    }

    @Override
    public String extension() {
        return "ocp";
    }

    @Override
    public Problem read(String source, byte[] content, Map<String, Double> overrides) {
        return Text.parse(source, content, text -> interpret(source, text, overrides, true));
    }

    @Override
    public Problem readAlone(String source, byte[] content, Map<String, Double> overrides) {
        return Text.parse(source, content, text -> interpret(source, text, overrides, false));
    }

    private static Problem interpret(String source, String text, Map<String, Double> overrides, boolean mayOpenFiles) {
        ModelDraft model = new ModelDraft(stem(source), overrides);
        Scope scope = new Scope();
        Tokens tokens = new Tokens(new Lexer(source, text));
        StatementParser parser = new StatementParser(tokens, scope::isDeclared);
        Interpreter interpreter = new Interpreter(model, scope, new SeriesFiles(model, mayOpenFiles));
        Location last = new Location(source, 1, 1);
        while (tokens.startStatement()) {
            last = tokens.peek().place();
            if (!FormatLine.accept(tokens)) {
                interpreter.run(parser.line());
            }
        }
        return model.build(last);
    }

    /** Returns a file's name without its folders and extension. */
    private static String stem(String source) {
        String name = source.substring(Math.max(source.lastIndexOf('/'), source.lastIndexOf('\\')) + 1);
        int dot = name.lastIndexOf('.');
        return dot > 0 ? name.substring(0, dot) : name;
    }
}
