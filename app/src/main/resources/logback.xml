<!-- Silent by default. The commands that log say so through dev.brim.app.host.Logs. -->
<configuration>
  <root level="OFF"/>
</configuration>
