/** The service interfaces of charlcd and the values they exchange. A plugin needs nothing else. */
module org.charlcd.api {
  exports org.charlcd.api;
}
