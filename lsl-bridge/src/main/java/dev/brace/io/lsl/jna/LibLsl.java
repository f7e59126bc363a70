package dev.brace.io.lsl.jna;

import com.sun.jna.FunctionMapper;
import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import com.sun.jna.ptr.PointerByReference;
import dev.brace.dsp.signal.BadInputException;
import dev.brace.io.lsl.LslSettings;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Binds the C functions that every liblsl since 1.10 has; {@code pullSampleD} is {@code lsl_pull_sample_d}. They use
 * JNA's direct mapping, so a call creates no garbage.
 */
final class LibLsl {
    static final int TIMEOUT = -1;
    private static final List<String> NAMES = List.of("lsl", Platform.isWindows() ? "liblsl64" : "lsl64");
    private static final FunctionMapper C_NAMES = (library, method) ->
            "lsl_" + method.getName().replaceAll("([A-Z])", "_$1").toLowerCase(Locale.ROOT);
    private static final Map<String, Object> OPTIONS =
            Map.of(Library.OPTION_FUNCTION_MAPPER, C_NAMES, Library.OPTION_STRING_ENCODING, "UTF-8");

    private static @Nullable NativeLibrary loaded;
    private static @Nullable LslSettings configured;

    private LibLsl() {}

    /** Loads and configures the library, which can be done only once in a process. */
    static synchronized void open(Optional<Path> file, LslSettings settings) {
        if (loaded == null || file.isPresent()) {
            NativeLibrary library = load(file);
            if (loaded == null) {
                bind(library);
                loaded = library;
            }
        }
        if (configured == null) {
            NativeConfig.apply(loaded, settings);
            configured = settings;
        } else if (!configured.equals(settings)) {
            throw new BadInputException("liblsl reads its settings once. Start Brace again to change them.");
        }
    }

    /** Returns the XML description of a stream info handle, and frees the handle. */
    static String takeXml(Pointer info) {
        Pointer text = getXml(info);
        destroyStreaminfo(info);
        try {
            return text.getString(0, "UTF-8");
        } finally {
            destroyString(text);
        }
    }

    private static NativeLibrary load(Optional<Path> file) {
        List<String> names =
                file.map(path -> List.of(path.toAbsolutePath().toString())).orElse(NAMES);
        if (file.isEmpty() || Files.isRegularFile(file.get())) {
            for (String name : names) {
                try {
                    return NativeLibrary.getInstance(name, OPTIONS);
                } catch (UnsatisfiedLinkError e) {
                    if (file.isPresent()) {
                        throw loadError(name + " is not a library for this computer, or needs one that is missing"
                                + loaderReason(e));
                    }
                }
            }
        }
        throw loadError(
                file.isPresent()
                        ? "there is no file " + names.get(0)
                        : "tried " + NAMES.stream().map(System::mapLibraryName).collect(Collectors.joining(" and "))
                                + " in the system's library folders and on "
                                + (Platform.isWindows()
                                        ? "PATH"
                                        : Platform.isMac() ? "DYLD_LIBRARY_PATH" : "LD_LIBRARY_PATH"));
    }

    /** JNA's first line only repeats the file's name. The second is the system's own reason. */
    private static String loaderReason(UnsatisfiedLinkError error) {
        return String.valueOf(error.getMessage())
                .lines()
                .skip(1)
                .findFirst()
                .map(line -> " (" + line + ")")
                .orElse("");
    }

    private static void bind(NativeLibrary library) {
        try {
            Native.register(LibLsl.class, library);
        } catch (UnsatisfiedLinkError e) {
            throw loadError(library.getName() + " is some other library");
        }
    }

    private static BadInputException loadError(String why) {
        return new BadInputException(
                "Cannot load liblsl: " + why + ". Name it with --lsl-library, or use --lsl built-in.");
    }

    static native int libraryVersion();

    static native int protocolVersion();

    static native double localClock();

    static native int resolveAll(Pointer infos, int capacity, double waitS);

    static native int resolveByprop(
            PointerByReference info, int capacity, String name, String value, int minimum, double timeoutS);

    static native @Nullable Pointer streaminfoFromXml(String xml);

    static native Pointer getXml(Pointer info);

    static native void destroyStreaminfo(Pointer info);

    static native void destroyString(Pointer text);

    static native @Nullable Pointer createInlet(Pointer info, int bufferS, int maxChunk, int recover);

    static native @Nullable Pointer getFullinfo(Pointer inlet, double timeoutS, Pointer error);

    static native double timeCorrection(Pointer inlet, double timeoutS, Pointer error);

    static native void openStream(Pointer inlet, double timeoutS, Pointer error);

    static native double pullSampleD(Pointer inlet, Pointer values, int count, double timeoutS, Pointer error);

    static native double pullSampleBuf(
            Pointer inlet, Pointer texts, Pointer lengths, int count, double timeoutS, Pointer error);

    static native void destroyInlet(Pointer inlet);

    static native @Nullable Pointer createOutlet(Pointer info, int chunk, int bufferS);

    static native Pointer getInfo(Pointer outlet);

    static native int pushSampleDtp(Pointer outlet, double[] values, double timeS, int pushThrough);

    static native int pushSampleBuftp(Pointer outlet, Pointer texts, int[] lengths, double timeS, int pushThrough);

    static native int haveConsumers(Pointer outlet);

    static native void destroyOutlet(Pointer outlet);
}
