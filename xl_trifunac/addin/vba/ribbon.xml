<customUI xmlns="http://schemas.microsoft.com/office/2006/01/customui">
  <ribbon>
    <tabs>
      <tab id="trifunacTab" getLabel="TrifunacRibbon.TrifunacLabel">
        <group id="trifunacGroup" label="Ground motion">
          <button id="trifunacNew" label="New design workbook" size="large" imageMso="FileNew" onAction="TrifunacRibbon.TrifunacNew"/>
          <button id="trifunacImport" label="Import record" size="large" imageMso="ImportTextFile" onAction="TrifunacRibbon.TrifunacImport"/>
          <button id="trifunacHandOff" label="Hand off" size="large" imageMso="FileSendAsAttachment" onAction="TrifunacRibbon.TrifunacHandOff"/>
          <button id="trifunacHelp" label="Help" size="large" imageMso="Help" onAction="TrifunacRibbon.TrifunacHelp"/>
        </group>
      </tab>
    </tabs>
  </ribbon>
</customUI>
