package io.costate.spi.discovery;

import java.lang.reflect.InvocationTargetException;
import java.util.ServiceConfigurationError;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Says in one line what went wrong with a plugin's code. */
final class Causes {
    /** Java N writes class files of version N + 44. */
    static final int CLASS_FILE_OFFSET = 44;

    private Causes() {}

    /** Describes what was thrown while this class was loaded, made or called. */
    static String of(Throwable thrown, String className) {
        Throwable error = unwrapped(thrown);
        String message = String.valueOf(error.getMessage()).replaceAll("\\s+", " ");
        if (error instanceof UnsupportedClassVersionError) {
            Matcher version =
                    Pattern.compile("class file version (\\d+)\\.0\\)").matcher(message);
            return version.find() ? tooNew(Integer.parseInt(version.group(1))) : message;
        }
        if (error instanceof ClassNotFoundException && message.equals(className)) {
            return error.getCause() == null
                    ? "it is declared as a provider, but there is no such class"
                    : corrupt(error.getCause());
        }
        if (error instanceof ClassNotFoundException
                || (error instanceof NoClassDefFoundError && !message.contains(" "))) {
            return missing(message);
        }
        if (error instanceof ClassFormatError) {
            return corrupt(error);
        }
        if (error instanceof IncompatibleClassChangeError) {
            return "it was compiled against another version of Costate or of a library: " + oneLine(error);
        }
        boolean byReflection = thrown instanceof NoSuchMethodException
                || thrown instanceof IllegalAccessException
                || thrown instanceof InstantiationException;
        return byReflection
                ? "it must be a public, concrete class with a public constructor that takes no arguments"
                : "it threw " + oneLine(error) + place(error, className);
    }

    static String missing(String className) {
        return "it needs the class " + className.replace('/', '.')
                + ", which is missing; put the JAR that has it beside this one";
    }

    static String tooNew(int classFileVersion) {
        int running = Runtime.version().feature();
        return "it was compiled for Java " + (classFileVersion - CLASS_FILE_OFFSET) + " (class file version "
                + classFileVersion + "), and this is Java " + running + "; run a newer Java, or compile with --release "
                + running;
    }

    static String corrupt(Throwable error) {
        if (error instanceof Declarations.Malformed) {
            return String.valueOf(error.getMessage());
        }
        return "the JAR is corrupt or unreadable (" + error.getMessage() + "); copy or build it again";
    }

    private static Throwable unwrapped(Throwable error) {
        boolean isWrapper = error instanceof InvocationTargetException
                || error instanceof ExceptionInInitializerError
                || error instanceof ServiceConfigurationError;
        Throwable cause = error.getCause();
        return isWrapper && cause != null ? unwrapped(cause) : error;
    }

    private static String oneLine(Throwable error) {
        return error.toString().replaceAll("\\s+", " ");
    }

    private static String place(Throwable error, String className) {
        for (StackTraceElement frame : error.getStackTrace()) {
            if (frame.getClassName().equals(className) && frame.getLineNumber() > 0) {
                return " (" + frame.getFileName() + ":" + frame.getLineNumber() + ")";
            }
        }
        return "";
    }
}
