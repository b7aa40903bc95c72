/** JMH benchmarks and the throughput guard. */
module org.charlcd.benchmarks {
  requires org.charlcd.core;
}
