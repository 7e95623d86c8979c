package org.mondrianforest.server;

/** A request that is turned down with a status other than 400. */
final class Rejection extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final int status;

  Rejection(int status, String message) {
    super(message, null, false, false);
    this.status = status;
  }

  int status() {
    return status;
  }
}
