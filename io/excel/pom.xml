<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.panelkit</groupId>
    <artifactId>panelkit-parent</artifactId>
    <version>0.3.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>panelkit-io-excel</artifactId>
  <description>Reads Excel workbooks.</description>

  <properties>
    <module.name>dev.panelkit.io.excel</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.panelkit</groupId>
      <artifactId>panelkit-core</artifactId>
      <version>${project.version}</version>
    </dependency>
    <!-- For the records of the old .xls format. -->
    <dependency>
      <groupId>org.apache.poi</groupId>
      <artifactId>poi</artifactId>
      <version>5.5.1</version>
    </dependency>
  </dependencies>
</project>
