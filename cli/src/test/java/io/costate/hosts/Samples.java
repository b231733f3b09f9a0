package io.costate.hosts;

import io.costate.spi.discretize.Discretizer;
import io.costate.spi.problem.Location;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.net.URI;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;

/** An outsider's plugins. They are compiled here, since on the tests' class path none of them could be missing. */
final class Samples {
    private static final String PLUGINS = """
            package acme;

            import io.costate.spi.discretize.*;
            import io.costate.spi.expr.Expr;
            import io.costate.spi.plugin.Options;
            import io.costate.verification.*;
            import io.costate.verification.matrix.MatrixResult;
            import java.util.*;

            public class A {
                public abstract static class Rule implements Discretizer {
                    public String id() { return getClass().getName().substring(7).toLowerCase(Locale.ROOT); }
                    public String description() { return "Euler's rule."; }
                    public int order(Options options) { return 1; }
                    public List<Expr> step(Interval at, Options options) {
                        List<Expr> next = new ArrayList<>();
                        for (Expr rate : at.rates(0, at.states())) {
                            next.add(at.states().get(next.size()).plus(at.length().times(rate)));
                        }
                        return next;
                    }
                }
                public static class Good extends Rule {}
                public static class Other extends Rule {}
                public static class Twin extends Rule { public String id() { return "rk4"; } }
                public static class Throws extends Rule { public Throws() { throw new IllegalStateException("no licence"); } }
                public static class Static extends Rule { static final int N = Integer.parseInt("many"); }
                public static class Nameless extends Rule { public String id() { return null; } }
                public static class Asserts extends Rule { public int priority() { throw new AssertionError("later"); } }
                public static class Hidden extends Rule { private Hidden() {} }
                public static class Stranger {}
                public static class Orphan extends lib.Base {}
                public static class Helper { static int order() { return lib.Base.one(); } }
                public static class Late extends Rule { public int order(Options options) { return Helper.order(); } }
                public static class Versioned extends Rule {
                    public String description() { return org.objectweb.asm.Type.version(); }
                }
                public static class Factory { public static Discretizer provider() { return new Other(); } }
                public static class Broken { public static Discretizer provider() { throw new IllegalStateException("no licence"); } }
                public static class Noisy { public Noisy() { throw new IllegalStateException("it was run"); } }
                public record Pair(Keyed rule) {}
                public static class Keyed extends Rule {
                    public String description() {
                        return new Pair(this) + " " + new Pair(this).hashCode() + new Pair(this).equals(new Pair(this));
                    }
                }
                public static class Audit implements Check {
                    public String id() { return "audit"; }
                    public String description() { return "Finds nothing."; }
                    public Optional<Finding> examine(Evidence evidence) { return Optional.empty(); }
                }
                public static class Count implements io.costate.reports.ReportFormat {
                    public String id() { return "count"; }
                    public String description() { return "The number of cells."; }
                    public String fileName() { return "count.txt"; }
                    public void write(MatrixResult result, java.io.Writer out) throws java.io.IOException {
                        out.write("" + result.cells().size());
                    }
                }
                public static class Greedy extends Count {
                    public String id() { return "greedy"; }
                    public String fileName() { return "results.json"; }
                }
            }
            """;

    private static final Map<String, ByteArrayOutputStream> CLASSES = compile(
            source("acme/A", PLUGINS),
            source(
                    "lib/Base",
                    "package lib; public class Base extends acme.A.Rule { public static int one() { return 1; } }"),
            source(
                    "org/objectweb/asm/Type",
                    "package org.objectweb.asm; public class Type { public static String version() { return \"own\"; } }"));

    private Samples() {}

    static byte[] classFile(String name) {
        return CLASSES.get(name).toByteArray();
    }

    /** Returns a JAR that declares these discretizers, given by their simple names. */
    static Jar rules(String... simpleNames) {
        String[] names = Stream.of(simpleNames).map(name -> "acme.A$" + name).toArray(String[]::new);
        return new Jar().classes(names).declares(Discretizer.class, names);
    }

    /** Returns a JAR with what all the discretizers share. */
    static Jar base() {
        return new Jar().classes("acme.A", "acme.A$Rule", "acme.A$Helper");
    }

    private static JavaFileObject source(String path, String text) {
        return new SimpleJavaFileObject(URI.create("text:/" + path + ".java"), JavaFileObject.Kind.SOURCE) {
            @Override
            public CharSequence getCharContent(boolean ignoreEncodingErrors) {
                return text;
            }
        };
    }

    private static Map<String, ByteArrayOutputStream> compile(JavaFileObject... sources) {
        Map<String, ByteArrayOutputStream> classes = new HashMap<>();
        JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
        var files = new ForwardingJavaFileManager<>(javac.getStandardFileManager(null, null, null)) {
            @Override
            public JavaFileObject getJavaFileForOutput(
                    Location location, String name, JavaFileObject.Kind kind, FileObject sibling) {
                return new SimpleJavaFileObject(URI.create("memory:/" + name), kind) {
                    @Override
                    public OutputStream openOutputStream() {
                        return classes.computeIfAbsent(name, unused -> new ByteArrayOutputStream());
                    }
                };
            }
        };
        if (!javac.getTask(null, files, null, List.of("-proc:none"), null, List.of(sources))
                .call()) {
            throw new AssertionError("the samples do not compile");
        }
        return classes;
    }
}
