package dev.brace.app.cli.live;

import dev.brace.app.protocol.SharedKey;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/**
 * Declares the option that names the shared key's file. The key itself is never an argument, because other users can
 * read a process's arguments.
 */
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
