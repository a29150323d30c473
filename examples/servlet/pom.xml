<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.htmlvalidator</groupId>
    <artifactId>html-validator-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../java</relativePath>
  </parent>

  <artifactId>servlet-example</artifactId>
  <packaging>war</packaging>

  <dependencies>
    <dependency>
      <groupId>dev.htmlvalidator</groupId>
      <artifactId>html-validator</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>jakarta.servlet</groupId>
      <artifactId>jakarta.servlet-api</artifactId>
      <version>${jakarta.servlet.version}</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <finalName>example</finalName>
    <plugins>
      <plugin>
        <artifactId>maven-war-plugin</artifactId>
        <version>3.4.0</version>
      </plugin>
    </plugins>
  </build>
</project>
