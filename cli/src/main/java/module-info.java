/** The charlcd command. It exports nothing; its flags, exit codes and JSON are its interface. */
module org.charlcd.cli {
  requires java.management;
  requires org.charlcd.core;
  requires static java.desktop;
  requires static org.charlcd.render.image;
}
