package dev.brace.app.cli.live;

import dev.brace.app.protocol.SharedKey;

import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flag that names the shared key. The key itself is never an argument, which other users could read. */
final class KeyFileOption {
    @Option(
            names = "--key-file",
            paramLabel = "FILE",
            description = "The shared key that frames are signed with, as from 'openssl rand -hex 32'.")
    @Nullable
    Path file;

    Optional<SharedKey> key() {
        return Optional.ofNullable(file).map(SharedKey::read);
    }
}
