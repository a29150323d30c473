<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.htmlvalidator</groupId>
    <artifactId>containers</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>glassfish</artifactId>

  <properties>
    <glassfish.version>7.0.25</glassfish.version>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.htmlvalidator</groupId>
      <artifactId>launcher</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.glassfish.main.extras</groupId>
      <artifactId>glassfish-embedded-all</artifactId>
      <version>${glassfish.version}</version>
      <!-- The jar already holds them. -->
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
  </dependencies>
</project>
