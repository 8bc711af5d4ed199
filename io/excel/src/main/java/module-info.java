// Reads Excel workbooks.
open module dev.panelkit.io.excel {
  requires transitive dev.panelkit.core;
  requires java.xml;
  requires org.apache.poi.poi;

  exports dev.panelkit.io.excel;

  provides dev.panelkit.core.plugin.Plugin with
      dev.panelkit.io.excel.ExcelPlugin;
}
