package dia.api.plugin;

import dia.api.ConfigurationException;
import dia.api.Image;
import dia.api.ImageLocation;

/** What the framework lends a provider while it makes a part. Safe to call from any thread. Later releases may add default methods. */
@FunctionalInterface
public interface Resources {
    /**
     * Reads the image that an {@link Option#image} names, in the run's image format.
     *
     * @throws dia.api.DataException if it cannot be read
     */
    Image image(ImageLocation location);

    /** For parts that read no files. */
    static Resources none() {
        return location -> {
            throw new ConfigurationException("no image format is available to read " + location);
        };
    }
}
