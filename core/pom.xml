<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.mfelab</groupId>
    <artifactId>mfe-lab</artifactId>
    <version>0.2.0</version>
  </parent>
  <artifactId>core</artifactId>
  <name>MFE Lab core</name>
  <description>The network model, the PDE schemes, theory and error metrics.</description>

  <properties>
    <application>false</application>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-math3</artifactId>
    </dependency>
  </dependencies>
</project>
