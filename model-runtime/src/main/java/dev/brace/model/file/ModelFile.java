package dev.brace.model.file;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import dev.brace.dsp.signal.BadInputException;
import dev.brace.model.Model;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A model file is two lines of UTF-8: {@code brace-model VERSION SHA-256}, then the model as JSON, which the digest
 * covers. The same model always gives the same bytes.
 */
public final class ModelFile {
    private static final int VERSION = 1;
    private static final String MAGIC = "brace-model ";
    private static final Pattern HEADER = Pattern.compile(MAGIC + "(\\d{1,6}) (\\S*)");
    private static final long MAX_BYTES = 64L << 20;
    private static final ObjectMapper JSON =
            new ObjectMapper().setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE);

    private ModelFile() {}

    /** Whether the file begins as a model does, whole or not. */
    public static boolean isModel(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            return decode(in.readNBytes(2 * MAGIC.length() + 2)).contains(MAGIC);
        } catch (IOException unreadable) {
            return false;
        }
    }

    public static Model read(Path file) {
        List<String> lines = text(file).replace("\uFEFF", "").lines().limit(2).toList();
        Matcher header = HEADER.matcher(lines.get(0));
        if (header.matches() && Integer.parseInt(header.group(1)) > VERSION) {
            throw new BadInputException(file + " is in model format " + header.group(1)
                    + ", and this Brace reads up to " + VERSION + ". Update Brace.");
        }
        if (!header.matches() || lines.size() < 2 || !digest(lines.get(1)).equals(header.group(2))) {
            throw new BadInputException(
                    file + " is damaged or cut short: its checksum is wrong. Copy or train it again.");
        }
        try {
            return Objects.requireNonNull(JSON.readValue(lines.get(1), Model.class));
        } catch (JacksonException e) {
            throw new BadInputException(
                    file + " does not hold a valid model (" + e.getOriginalMessage() + "). Train it again.", e);
        }
    }

    /** Writes the whole file or nothing, and never over another. */
    public static void write(Model model, Path file) {
        try {
            String json = JSON.writeValueAsString(model);
            Path part = file.resolveSibling(
                    file.getFileName() + "." + ProcessHandle.current().pid() + ".part");
            try {
                Files.writeString(part, MAGIC + VERSION + " " + digest(json) + "\n" + json + "\n");
                Files.move(part, file);
            } finally {
                Files.deleteIfExists(part);
            }
        } catch (FileAlreadyExistsException e) {
            throw new BadInputException(file + " exists already. Choose another name, or remove it.", e);
        } catch (IOException e) {
            throw new BadInputException(
                    "cannot write " + file + ". Check that its folder exists, is writable and has room.", e);
        }
    }

    private static String text(Path file) {
        if (!Files.isRegularFile(file)) {
            throw new BadInputException(
                    "there is no model file at " + file + ". Check the path, or make one with 'brace train'.");
        }
        try {
            if (Files.isReadable(file) && (!isModel(file) || Files.size(file) > MAX_BYTES)) {
                throw new BadInputException(
                        file + " is not a Brace model. Give the file that 'brace train --out' wrote.");
            }
            return decode(Files.readAllBytes(file));
        } catch (IOException e) {
            throw new BadInputException("cannot read " + file + ". Check its permissions.", e);
        }
    }

    /** Notepad and PowerShell may have saved it again as UTF-16, whose mark is no UTF-8. */
    private static String decode(byte[] bytes) {
        boolean marked = bytes.length > 0 && (bytes[0] & 0xfe) == 0xfe;
        return new String(bytes, marked ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8);
    }

    private static String digest(String text) {
        try {
            return HexFormat.of()
                    .formatHex(java.security.MessageDigest.getInstance("SHA-256")
                            .digest(text.getBytes(StandardCharsets.UTF_8)));
        } catch (java.security.NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JVM has SHA-256", e);
        }
    }
}
