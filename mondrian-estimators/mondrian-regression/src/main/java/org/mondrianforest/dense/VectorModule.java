package org.mondrianforest.dense;

import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Finds the Vector API, which is in a module that Java does not load unless it is asked to. */
final class VectorModule {
  private static final String NAME = "jdk.incubator.vector";
  private static final Logger log = LoggerFactory.getLogger(VectorModule.class);

  private VectorModule() {}

  /** Returns the arithmetic that uses it, unless that is absent or would be slow. */
  static Optional<Arithmetic> load() {
    // Only HotSpot's optimising compiler turns its calls into instructions.
    String mode = System.getProperty("java.vm.info", "");
    if (!System.getProperty("java.vm.name", "").contains("Server VM")
        || mode.contains("emulated-client")
        || mode.contains("interpreted")) {
      return Optional.empty();
    }
    try {
      Module vectors = ModuleLayer.boot().findModule(NAME).orElse(null);
      VectorModule.class.getModule().addReads(vectors != null ? vectors : loadLate());
      return Optional.of(
          Class.forName(VectorModule.class.getPackageName() + ".VectorArithmetic")
              .asSubclass(Arithmetic.class)
              .getDeclaredConstructor()
              .newInstance());
    } catch (ReflectiveOperationException | RuntimeException | LinkageError e) {
      log.debug(
          "matrices are multiplied in plain loops, since {} is not there: {}", NAME, e.toString());
      return Optional.empty();
    }
  }

  /**
   * Naming the module when Java starts prints a warning that nothing silences, and slows every
   * command. So our own jar's manifest opens the JDK's loader of modules to us instead. In any
   * other program this throws.
   */
  private static Module loadLate() throws ReflectiveOperationException {
    return (Module)
        Class.forName("jdk.internal.module.Modules")
            .getMethod("loadModule", String.class)
            .invoke(null, NAME);
  }
}
