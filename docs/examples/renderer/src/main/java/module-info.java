module example.renderer {
  requires org.charlcd.api;

  provides org.charlcd.api.Renderer with
      example.renderer.PbmRenderer,
      example.renderer.PpmRenderer;
}
