<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.costate</groupId>
    <artifactId>costate-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>costate-cli</artifactId>
  <description>The costate command.</description>

  <dependencies>
    <dependency>
      <groupId>io.costate</groupId>
      <artifactId>costate-spi</artifactId>
    </dependency>
    <dependency>
      <groupId>io.costate</groupId>
      <artifactId>costate-verification</artifactId>
    </dependency>
    <dependency>
      <groupId>io.costate</groupId>
      <artifactId>costate-reports</artifactId>
    </dependency>
    <dependency>
      <groupId>io.costate</groupId>
      <artifactId>costate-problems</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>io.costate</groupId>
      <artifactId>costate-compiler</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>io.costate</groupId>
      <artifactId>costate-runge-kutta</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>io.costate</groupId>
      <artifactId>costate-riccati</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>io.costate</groupId>
      <artifactId>costate-dense</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>io.costate</groupId>
      <artifactId>costate-primal-dual</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>io.costate</groupId>
      <artifactId>costate-globalization</artifactId>
      <scope>runtime</scope>
    </dependency>
  </dependencies>
</project>
