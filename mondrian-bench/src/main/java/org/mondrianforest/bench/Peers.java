package org.mondrianforest.bench;

/** Finds the classes that are compiled only in the peers profile. */
final class Peers {
  private Peers() {}

  static <T> T load(String name, Class<T> kind) {
    try {
      return Class.forName(Peers.class.getPackageName() + "." + name)
          .asSubclass(kind)
          .getDeclaredConstructor()
          .newInstance();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("the peers are not in this jar; build it with -Ppeers", e);
    }
  }
}
