<customUI xmlns="http://schemas.microsoft.com/office/2009/07/customui">
  <ribbon>
    <tabs>
      <tab id="trifunacTab" getLabel="TrifunacRibbon.TrifunacLabel">
        <group id="trifunacGroup" label="Ground motion">
          <button id="trifunacNew" label="New design workbook" size="large" imageMso="FileNew" onAction="TrifunacRibbon.TrifunacNew"/>
          <button id="trifunacImport" label="Import record" size="large" imageMso="ImportTextFile" onAction="TrifunacRibbon.TrifunacImport"/>
          <button id="trifunacSelect" label="Select records" size="large" imageMso="Filter" onAction="TrifunacRibbon.TrifunacSelect"/>
          <button id="trifunacSynthesize" label="Synthesize" size="large" imageMso="ChartTypeLineInsertGallery" onAction="TrifunacRibbon.TrifunacSynthesize"/>
          <button id="trifunacHandOff" label="Hand off" size="large" imageMso="FileSendAsAttachment" onAction="TrifunacRibbon.TrifunacHandOff"/>
          <button id="trifunacTakeBack" label="Take back" size="large" imageMso="ImportExcel" onAction="TrifunacRibbon.TrifunacTakeBack"/>
          <button id="trifunacHelp" label="Help" size="large" imageMso="Help" onAction="TrifunacRibbon.TrifunacHelp"/>
        </group>
      </tab>
    </tabs>
  </ribbon>
</customUI>
