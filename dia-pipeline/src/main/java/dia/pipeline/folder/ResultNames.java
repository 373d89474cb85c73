package dia.pipeline.folder;

import dia.api.ImageLocation;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.Collection;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;

/** Gives each frame's files a name that no other frame's have, on any file system. For one thread. */
public final class ResultNames {
    /** File systems allow 255 bytes, and the rest is for a number and the endings. */
    private static final int MOST_BYTES = 230;

    private final Set<String> taken = new HashSet<>();

    ResultNames(Collection<String> taken) {
        taken.forEach(name -> this.taken.add(folded(name)));
    }

    /** Some file systems tell neither cases nor the forms of an accent apart. */
    private static String folded(String name) {
        return Normalizer.normalize(name, Normalizer.Form.NFC).toLowerCase(Locale.ROOT);
    }

    /** The file's name without its endings, and the image's part. The number in a name like night.0042 is no ending. */
    public static String stem(ImageLocation frame) {
        String name = String.valueOf(frame.file().getFileName())
                        .replaceFirst("(?is)(?<=.)\\.gz$", "")
                        .replaceFirst("(?is)(?<=.)\\.fz$", "")
                        .replaceFirst("(?s)(?<=.)\\.\\p{L}[^.]*$", "")
                        .replaceFirst("^\\._", "__")
                        .replaceAll("[\\p{Cntrl}\\uFFFD]", "_")
                + frame.part()
                        .map(part -> "-" + part.replaceAll("[^A-Za-z0-9_]", "_"))
                        .orElse("");
        while (name.getBytes(StandardCharsets.UTF_8).length > MOST_BYTES) {
            name = name.substring(0, name.offsetByCodePoints(name.length(), -1));
        }
        return name;
    }

    /** Any words as a name. */
    static String plain(String words) {
        String name = words.replaceAll("[^A-Za-z0-9+]+", "-").replaceAll("^-|-$", "");
        return name.isEmpty() ? "unnamed" : name;
    }

    /** Whether {@link #take} could have given a frame of that stem this name. */
    static boolean suits(String name, String stem) {
        return name.startsWith(stem) && name.substring(stem.length()).matches("(-[0-9]+)?");
    }

    /** The frame's {@link #stem}, with a number after it if that is taken. */
    String take(ImageLocation frame) {
        return take(stem(frame));
    }

    String take(String stem) {
        String name = stem;
        for (int number = 2; !taken.add(folded(name)); number++) {
            name = stem + "-" + number;
        }
        return name;
    }
}
