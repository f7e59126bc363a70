package dev.brace.app.study.clean;

import dev.brace.dsp.ica.Ica;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** What takes the artefacts out, after the filters and the reference. */
public enum Method {
    INFOMAX,
    FASTICA,
    SOBI,
    ASR,
    NONE;

    String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    Optional<Ica> ica() {
        return Arrays.stream(Ica.values())
                .filter(ica -> ica.name().equals(name()))
                .findFirst();
    }
}
