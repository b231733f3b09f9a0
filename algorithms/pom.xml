<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.costate</groupId>
    <artifactId>costate-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>costate-algorithms</artifactId>
  <description>The numerical plugins, one JAR each.</description>
  <packaging>pom</packaging>

  <modules>
    <module>compiler</module>
    <module>kernels</module>
    <module>runge-kutta</module>
    <module>refinement</module>
    <module>riccati</module>
    <module>banded</module>
    <module>sparse-ldl</module>
    <module>path-following</module>
    <module>dense</module>
    <module>diagnosis</module>
    <module>primal-dual</module>
    <module>stagewise</module>
    <module>sqp</module>
    <module>globalization</module>
  </modules>

  <dependencies>
    <dependency>
      <groupId>io.costate</groupId>
      <artifactId>costate-spi</artifactId>
    </dependency>
  </dependencies>
</project>
