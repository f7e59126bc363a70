package dev.brace.app.study.clean;

import dev.brace.dsp.ica.IcaMethod;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** Lists the methods that remove artefacts after filtering and referencing. */
public enum CleaningMethod {
    INFOMAX,
    FASTICA,
    SOBI,
    ASR,
    NONE;

    String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    Optional<IcaMethod> ica() {
        return Arrays.stream(IcaMethod.values())
                .filter(ica -> ica.name().equals(name()))
                .findFirst();
    }
}
