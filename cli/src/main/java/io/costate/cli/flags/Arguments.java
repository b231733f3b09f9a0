package io.costate.cli.flags;

import io.costate.spi.InputException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.TypeConversionException;

/** Reads the values of flags, more strictly than Java does: NaN, 1f and 0x10 are not numbers here. */
public final class Arguments {
    private Arguments() {}

    public static Double number(String text) {
        try {
            double value = new BigDecimal(text.strip()).doubleValue();
            if (Double.isInfinite(value)) {
                throw new TypeConversionException("'" + text + "' is too large");
            }
            return value;
        } catch (NumberFormatException e) {
            throw new TypeConversionException("'" + text + "' is not a number such as 2.5 or 1e-6");
        }
    }

    /** Takes 1e6 as well as 1000000. */
    public static Integer wholeNumber(String text) {
        try {
            return new BigDecimal(text.strip()).intValueExact();
        } catch (NumberFormatException | ArithmeticException e) {
            throw new TypeConversionException("'" + text + "' is not a whole number up to " + Integer.MAX_VALUE);
        }
    }

    /** Splits each NAME=VALUE of a flag. A name that comes twice is refused, since one value would be ignored. */
    static Map<String, String> assignments(String flag, List<String> texts) {
        Map<String, String> values = new LinkedHashMap<>();
        for (String text : texts) {
            int sign = text.indexOf('=');
            String name = sign < 0 ? "" : text.substring(0, sign).strip();
            if (name.isEmpty() || text.substring(sign + 1).isBlank()) {
                throw new InputException(
                        flag + " " + text + ": expected a name and a value, as in " + flag + " NAME=VALUE");
            }
            if (values.put(name, text.substring(sign + 1)) != null) {
                throw new InputException(flag + " gives '" + name + "' more than once; keep one value");
            }
        }
        return values;
    }

    public static Map<String, Double> numericAssignments(String flag, List<String> texts) {
        Map<String, Double> values = new LinkedHashMap<>();
        assignments(flag, texts).forEach((name, value) -> {
            try {
                values.put(name, number(value));
            } catch (TypeConversionException e) {
                throw new InputException(flag + " " + name + "=" + value + ": " + e.getMessage());
            }
        });
        return values;
    }

    public static void requireDistinct(@Nullable Path csv, @Nullable Path report) {
        if (csv != null
                && report != null
                && csv.toAbsolutePath()
                        .normalize()
                        .equals(report.toAbsolutePath().normalize())) {
            throw new InputException(csv + ": both --csv and --report name this file; choose another for one");
        }
    }
}
