package dev.brace.model.file;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import dev.brace.dsp.signal.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A file format of two lines of UTF-8: {@code MAGIC VERSION SHA-256}, then a value as JSON, which the digest covers.
 * The same value always gives the same bytes.
 *
 * @param magic the first word, such as {@code brace-model}
 * @param version the version that is written, and the newest that is read
 * @param noun what messages call such a file, such as {@code model}
 * @param command the command that makes such a file
 */
public record ChecksummedFile<T>(Class<T> type, String magic, int version, String noun, String command) {
    private static final long MAX_BYTES = 64L << 20;
    private static final ObjectMapper JSON =
            new ObjectMapper().setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE);

    /** Returns whether the file has this format's header, even if the rest is damaged. */
    public boolean matches(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            return decode(in.readNBytes(2 * magic.length() + 4)).contains(magic + " ");
        } catch (IOException unreadable) {
            return false;
        }
    }

    public T read(Path file) {
        List<String> lines = text(file).replace("\uFEFF", "").lines().limit(2).toList();
        Matcher header =
                Pattern.compile(Pattern.quote(magic) + " (\\d{1,6}) (\\S*)").matcher(lines.get(0));
        if (header.matches() && Integer.parseInt(header.group(1)) > version) {
            throw new BadInputException(file + " is in " + noun + " format " + header.group(1)
                    + ", and this Brace reads up to " + version + ". Update Brace.");
        }
        if (!header.matches() || lines.size() < 2 || !digest(lines.get(1)).equals(header.group(2))) {
            throw new BadInputException(
                    file + " is damaged or cut short: its checksum is wrong. Copy or train it again.");
        }
        try {
            return Objects.requireNonNull(JSON.readValue(lines.get(1), type));
        } catch (JacksonException e) {
            throw new BadInputException(
                    file + " does not hold a valid " + noun + " (" + e.getOriginalMessage() + "). Train it again.", e);
        }
    }

    /** Writes the whole file or nothing, and never over another. */
    public void write(T value, Path file) {
        try {
            String json = JSON.writeValueAsString(value);
            Path part = file.resolveSibling(
                    file.getFileName() + "." + ProcessHandle.current().pid() + ".part");
            try {
                Files.writeString(part, magic + " " + version + " " + digest(json) + "\n" + json + "\n");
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

    private String text(Path file) {
        if (!Files.isRegularFile(file)) {
            throw new BadInputException("there is no " + noun + " file at " + file
                    + ". Check the path, or make one with '" + command + "'.");
        }
        try {
            if (Files.isReadable(file) && (!matches(file) || Files.size(file) > MAX_BYTES)) {
                throw new BadInputException(
                        file + " is not a Brace " + noun + ". Give the file that '" + command + "' wrote.");
            }
            return decode(Files.readAllBytes(file));
        } catch (IOException e) {
            throw new BadInputException("cannot read " + file + ". Check its permissions.", e);
        }
    }

    /** Notepad and PowerShell may have saved the file again as UTF-16, whose byte-order mark is not valid UTF-8. */
    private static String decode(byte[] bytes) {
        boolean marked = bytes.length > 0 && (bytes[0] & 0xfe) == 0xfe;
        return new String(bytes, marked ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8);
    }

    /** Returns the checksum that the header gives for this JSON. */
    public static String digest(String text) {
        try {
            return HexFormat.of()
                    .formatHex(MessageDigest.getInstance("SHA-256").digest(text.getBytes(StandardCharsets.UTF_8)));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JVM has SHA-256", e);
        }
    }
}
