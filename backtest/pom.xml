<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.brim</groupId>
    <artifactId>brim-parent</artifactId>
    <version>1.7.0</version>
  </parent>
  <artifactId>brim-backtest</artifactId>
  <description>Baselines, the optimum with hindsight and the report.</description>

  <dependencies>
    <dependency>
      <groupId>dev.brim</groupId>
      <artifactId>brim-engine</artifactId>
    </dependency>
    <dependency>
      <groupId>com.google.ortools</groupId>
      <artifactId>ortools-java</artifactId>
      <version>9.15.6755</version>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.brim</groupId>
      <artifactId>brim-engine</artifactId>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
