package outside;

/** Cannot be constructed. */
public final class Stillborn extends Basis {
    public Stillborn() {
        Fault.CREATE.strikeIf(Fault.CREATE);
    }
}
