/** Renderers for terminals and programs. */
module org.charlcd.render.ascii {
  requires org.charlcd.api;
}
