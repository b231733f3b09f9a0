<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.costate</groupId>
    <artifactId>costate-algorithms</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>costate-kernels</artifactId>
  <description>Dense products for large stages, with and without the Vector API.</description>

  <properties>
    <!-- javac always warns of an incubating module, and on JDK 17 that warning has no switch. -->
    <costate.warnings>-Xlint:all</costate.warnings>
  </properties>
</project>
