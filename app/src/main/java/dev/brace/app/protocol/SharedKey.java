package dev.brace.app.protocol;

import dev.brace.dsp.signal.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.HexFormat;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** The secret that a daemon shares with its controllers. Any thread may use it. */
public final class SharedKey {
    private static final String ALGORITHM = "HmacSHA256";
    private static final int MAX_FILE_BYTES = 1024;

    private final SecretKeySpec secret;
    private final Mac mac;

    private SharedKey(byte[] bytes) {
        secret = new SecretKeySpec(bytes, ALGORITHM);
        mac = newMac(secret);
    }

    /** One that nobody else has. */
    public static SharedKey random() {
        byte[] bytes = new byte[32];
        new SecureRandom().nextBytes(bytes);
        return new SharedKey(bytes);
    }

    /** Reads 32 to 64 bytes written in hexadecimal. No message quotes the file. */
    public static SharedKey read(Path file) {
        String cure = " Make one with 'openssl rand -hex 32 > brace.key'.";
        byte[] bytes;
        try (InputStream in = Files.newInputStream(file)) {
            bytes = in.readNBytes(MAX_FILE_BYTES + 1);
        } catch (IOException e) {
            throw new BadInputException(
                    "cannot read the key file " + file + ". Check its name and permissions." + cure, e);
        }
        // Without its byte-order mark and zeros, UTF-16 hexadecimal is ASCII.
        String digits = new String(bytes, StandardCharsets.ISO_8859_1)
                .replaceAll("^(\\xef\\xbb\\xbf|\\xff\\xfe|\\xfe\\xff)|[\\s\\x00]", "");
        if (bytes.length > MAX_FILE_BYTES || !digits.matches("(\\p{XDigit}{2}){32,64}")) {
            throw new BadInputException(
                    file + " is not a key, which is 32 to 64 random bytes as 64 to 128 hexadecimal digits." + cure);
        }
        return new SharedKey(HexFormat.of().parseHex(digits));
    }

    /** Returns the HMAC-SHA-256 of the first {@code length} bytes. */
    synchronized byte[] sign(byte[] bytes, int length) {
        mac.update(bytes, 0, length);
        return mac.doFinal();
    }

    /** Checks the text's HMAC-SHA-256. It uses a MAC of its own, so that it never delays the signing of a frame. */
    public boolean hasSigned(String text, byte[] signature) {
        return MessageDigest.isEqual(newMac(secret).doFinal(text.getBytes(StandardCharsets.UTF_8)), signature);
    }

    private static Mac newMac(SecretKeySpec secret) {
        try {
            Mac mac = Mac.getInstance(ALGORITHM);
            mac.init(secret);
            return mac;
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("every Java has " + ALGORITHM, e);
        }
    }
}
