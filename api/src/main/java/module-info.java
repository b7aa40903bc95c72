/** The service interfaces of charlcd and the values they exchange. A plugin needs nothing else. */
@SuppressWarnings("module") // The friends are compiled later.
module org.charlcd.api {
  exports org.charlcd.api;
  exports org.charlcd.api.support to
      org.charlcd.core,
      org.charlcd.render.ascii,
      org.charlcd.render.image,
      org.charlcd.nativeblit,
      org.charlcd.benchmarks,
      org.charlcd.cli;
}
