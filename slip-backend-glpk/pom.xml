<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.slipsolver</groupId>
    <artifactId>slip-parent</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>slip-backend-glpk</artifactId>
  <description>The backend glpk, on an installed glpk-java.</description>

  <properties>
    <module.name>org.slipsolver.backend.glpk</module.name>
    <!-- GLPK is GPL and is not bundled. These name where to look for it at run time. -->
    <slip.glpk.jar>/usr/share/java/glpk-java.jar</slip.glpk.jar>
    <slip.glpk.library/>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.slipsolver</groupId>
      <artifactId>slip-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.slipsolver</groupId>
      <artifactId>slip-api</artifactId>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>src/main/resources</directory>
        <filtering>true</filtering>
      </resource>
    </resources>
  </build>
</project>
