package org.mondrianforest.spark;

import org.apache.spark.sql.SparkSession;

/** Spark in this process, on loopback. */
final class LocalSpark {
  private LocalSpark() {}

  /** A task may fail once. */
  static SparkSession start() {
    org.apache.logging.log4j.core.config.Configurator.setRootLevel(
        org.apache.logging.log4j.Level.OFF);
    return SparkSession.builder()
        .master("local[" + Runtime.getRuntime().availableProcessors() + ",2]")
        .config("spark.driver.host", "127.0.0.1")
        .config("spark.driver.bindAddress", "127.0.0.1")
        .config("spark.ui.enabled", false)
        .config("spark.sql.shuffle.partitions", 4)
        .config("spark.log.level", "OFF")
        .getOrCreate();
  }
}
