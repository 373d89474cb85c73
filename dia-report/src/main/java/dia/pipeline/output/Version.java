package dia.pipeline.output;

import java.lang.module.ModuleDescriptor;

/** The product's version, which outputs record. */
public final class Version {
    private Version() {}

    /** Such as "1.2.0"; "unpackaged" for classes that are not in their jar. */
    public static String current() {
        String ofManifest = Version.class.getPackage().getImplementationVersion();
        if (ofManifest != null) {
            return ofManifest;
        }
        ModuleDescriptor module = Version.class.getModule().getDescriptor();
        return module == null ? "unpackaged" : module.rawVersion().orElse("unpackaged");
    }
}
