<configuration>
  <!-- ArchUnit logs every class that it reads. -->
  <root level="OFF"/>
</configuration>
