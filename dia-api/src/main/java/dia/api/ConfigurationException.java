package dia.api;

/**
 * The request is wrong whatever the data: a bad option, a dependent basis, a faulty plug-in. The message is written for
 * the user, and names the cause and the remedy.
 */
public class ConfigurationException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public ConfigurationException(String message) {
        super(message);
    }

    public ConfigurationException(String message, Throwable cause) {
        super(message, cause);
    }
}
